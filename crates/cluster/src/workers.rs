//! The `timely` workers of one process: their threads, their sockets and their failures.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

use schreier_core::large::internal::Graph;
use schreier_core::{Control, Error, Result};
use timely::communication::allocator::ProcessBuilder;
use timely::communication::allocator::zero_copy::allocator::TcpBuilder;
use timely::communication::allocator::zero_copy::initialize::initialize_networking_from_sockets;
use timely::communication::{Allocator, Hooks};
use timely::worker::Worker;

use crate::census::Census;
use crate::hosts::Hosts;
use crate::link::{Link, Status};
use crate::mesh::Mesh;
use crate::post::{Post, WATCH};
use crate::shard::{Shard, Tally};

/// Runs the workers of this process to the end of the orbit.
pub(crate) fn run(hosts: &Hosts, mesh: Mesh, graph: &Graph<'_>, inverses: &[Option<usize>]) -> Result<Census> {
    let unusable = |error| Error::limit(format!("cannot use the sockets: {error}"));
    let copies =
        mesh.sockets.iter().flatten().map(|socket| Link::prepare(socket, hosts.patience).and(socket.try_clone()));
    let status = Arc::new(Status::new(copies.collect::<Result<_, _>>().map_err(unusable)?));
    let link = |(process, socket): (_, Option<_>)| Some(Link::new(socket?, hosts.name(process), status.clone()));
    let (links, hooks) = (mesh.sockets.into_iter().enumerate().map(link).collect(), Hooks::default());
    let local = ProcessBuilder::new_typed_vector(mesh.threads, hooks.refill.clone(), None);
    let (builders, guard) =
        initialize_networking_from_sockets(local, links, hosts.process, mesh.threads, hooks).map_err(unusable)?;

    let work = |builder| {
        let tally = catch_unwind(AssertUnwindSafe(|| work(builder, graph, inverses, mesh.threads, &status)));
        tally.unwrap_or_else(|panic| Err(panicked(&*panic))).map_err(|error| status.fail(error)).ok()
    };
    let tallies: Option<Vec<Tally>> = std::thread::scope(|scope| {
        let start = |builder| {
            let thread = std::thread::Builder::new().spawn_scoped(scope, || work(builder));
            thread.map_err(|error| status.fail(Error::limit(format!("cannot start a worker: {error}")))).ok()
        };
        let threads: Vec<_> = builders.into_iter().map(start).collect();
        let tallies: Vec<_> = threads.into_iter().map(|thread| thread?.join().ok().flatten()).collect();
        tallies.into_iter().collect()
    });
    // The guard waits for the threads that serve the sockets. If every worker finished, nothing can spoil the count.
    wait_for(Box::new(move || drop(guard)), graph.control(), &status);
    let Some(mut tallies) = tallies else {
        return Err(status.check().err().unwrap_or_else(|| Error::limit("a worker stopped")));
    };
    let bytes_held = tallies.iter().map(|tally| tally.bytes_held as u64).sum();
    Ok(Census { spheres: tallies.swap_remove(0).spheres, bytes_sent: status.bytes_sent(), bytes_held })
}

/// Runs `shutdown`, which ends when every peer has closed its socket. Once `control` says stop, the sockets are broken.
fn wait_for(shutdown: Box<dyn FnOnce() + '_>, control: &Control, status: &Status) {
    let (running, ended) = mpsc::channel::<()>();
    let watch = move || {
        while ended.recv_timeout(WATCH) == Err(RecvTimeoutError::Timeout) {
            if let Err(error) = control.check() {
                return status.fail(error);
            }
        }
    };
    std::thread::scope(|scope| {
        // Without this thread the wait still ends, with the patience.
        _ = std::thread::Builder::new().spawn_scoped(scope, watch);
        _ = catch_unwind(AssertUnwindSafe(shutdown));
        drop(running);
    });
}

fn panicked(panic: &(dyn Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
    Error::limit(format!("a worker stopped: {}", text.unwrap_or("it panicked")))
}

fn work(
    builder: TcpBuilder,
    graph: &Graph<'_>,
    inverses: &[Option<usize>],
    threads: usize,
    status: &Status,
) -> Result<Tally> {
    // Without a clock, an idle worker would spin instead of parking.
    let mut worker =
        Worker::new(timely::WorkerConfig::default(), Allocator::Tcp(builder.build()), Some(Instant::now()));
    // A failure breaks the sockets before the worker goes, or the peers would see a stream that ended in order.
    let tally = catch_unwind(AssertUnwindSafe(|| {
        let mut post = Post::new(&mut worker, status, graph.control());
        let tally = Shard::new(graph, inverses, threads).search(&mut post)?;
        post.close()?;
        Ok(tally)
    }));
    tally.unwrap_or_else(|panic| Err(panicked(&*panic))).inspect_err(|error| status.fail(error.clone()))
}

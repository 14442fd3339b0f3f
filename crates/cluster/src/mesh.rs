//! Opening a socket between each two processes before a deadline, and comparing what they were asked to do.
//!
//! A process calls those with lower numbers and is called by the others. Both ends of a socket send a greeting. Inputs
//! are compared only once all have met, so that every process can name the one that differs.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::thread::sleep;
use std::time::{Duration, Instant};

use schreier_core::{Control, Error, Result};

use crate::hosts::Hosts;

const MAGIC: u64 = u64::from_le_bytes(*b"schreier");
/// Changes whenever messages or hashes do.
const PROTOCOL: u64 = 1;
const GREETING_BYTES: usize = 48;
/// The pause between two looks for peers.
const PAUSE: Duration = Duration::from_millis(10);
/// The longest that one call waits for an answer.
const CALL: Duration = Duration::from_secs(2);

/// A socket to every other process.
pub(crate) struct Mesh {
    pub(crate) sockets: Vec<Option<TcpStream>>,
    /// The workers in each process.
    pub(crate) threads: usize,
}

#[derive(Clone, Copy)]
struct Greeting {
    protocol: u64,
    processes: u64,
    process: u64,
    threads: u64,
    input: u64,
}

impl Greeting {
    /// Sends this greeting, and leaves `socket` ready to be polled for the reply.
    fn send(&self, mut socket: &TcpStream) -> io::Result<()> {
        let words = [MAGIC, self.protocol, self.processes, self.process, self.threads, self.input];
        socket.set_nonblocking(true)?;
        socket.set_nodelay(true)?;
        socket.write_all(words.map(u64::to_le_bytes).as_flattened())
    }

    /// The greeting on `socket` once it is whole; an error if there will be none.
    fn poll(mut socket: &TcpStream) -> io::Result<Option<Self>> {
        let mut bytes = [[0; 8]; GREETING_BYTES / 8];
        match socket.peek(bytes.as_flattened_mut()) {
            Ok(0) => return Err(io::ErrorKind::UnexpectedEof.into()),
            Ok(GREETING_BYTES) => socket.read_exact(bytes.as_flattened_mut())?,
            Err(error) if error.kind() != io::ErrorKind::WouldBlock => return Err(error),
            _ => return Ok(None),
        }
        match bytes.map(u64::from_le_bytes) {
            [MAGIC, protocol, processes, process, threads, input] => {
                Ok(Some(Self { protocol, processes, process, threads, input }))
            }
            _ => Err(io::Error::other("what answers there is another program")),
        }
    }
}

/// The sockets while they are being opened.
struct Meeting<'a> {
    hosts: &'a Hosts,
    greeting: Greeting,
    /// The addresses of the processes to call.
    earlier: Vec<Vec<SocketAddr>>,
    listener: Option<TcpListener>,
    /// Sockets that await a greeting, each with the process that was called if it was this one that called.
    waiting: Vec<(TcpStream, Option<usize>)>,
    peers: Vec<Option<(TcpStream, Greeting)>>,
    /// Why the last call to each process failed.
    faults: Vec<Option<io::Error>>,
}

/// Meets all other processes of `hosts`, which must have the same digest of their `input`.
pub(crate) fn connect(hosts: &Hosts, input: u64, control: &Control) -> Result<Mesh> {
    let (count, me, deadline) = (hosts.addresses.len(), hosts.process, Instant::now() + hosts.patience);
    let threads = control.threads() as u64;
    let mut meeting = Meeting {
        hosts,
        greeting: Greeting { protocol: PROTOCOL, processes: count as u64, process: me as u64, threads, input },
        listener: (me + 1 < count).then(|| listen(&hosts.addresses[me])).transpose()?,
        earlier: hosts.addresses[..me].iter().map(|address| resolve(address)).collect::<Result<_>>()?,
        waiting: Vec::new(),
        peers: (0..count).map(|_| None).collect(),
        faults: (0..count).map(|_| None).collect(),
    };
    while let Some(absent) = (0..count).find(|&process| process != me && meeting.peers[process].is_none()) {
        control.check()?;
        if Instant::now() >= deadline {
            let fault = meeting.faults[absent].as_ref().map_or(String::new(), |fault| format!(": {fault}"));
            let (name, patience) = (hosts.name(absent), hosts.patience);
            return Err(Error::limit(format!("{name} did not arrive within {patience:?}{fault}")));
        }
        meeting.call(control.deadline().map_or(deadline, |own| own.min(deadline)));
        meeting.accept();
        sleep(PAUSE);
        meeting.hear()?;
    }
    meeting.agree()
}

fn resolve(address: &str) -> Result<Vec<SocketAddr>> {
    let found =
        address.to_socket_addrs().map_err(|error| Error::input(format!("cannot resolve {address}: {error}")))?;
    let found: Vec<_> = found.collect();
    if found.iter().any(|found| found.ip().to_canonical().is_unspecified()) {
        return Err(Error::input(format!("{address} stands for every interface; give the address of one")));
    }
    Ok(found)
}

fn listen(address: &str) -> Result<TcpListener> {
    let listener = TcpListener::bind(&resolve(address)?[..]);
    let listener = listener.and_then(|listener| listener.set_nonblocking(true).map(|()| listener));
    listener.map_err(|error| Error::input(format!("cannot listen on {address}: {error}")))
}

impl Meeting<'_> {
    /// Calls the earlier processes that have no socket yet.
    fn call(&mut self, deadline: Instant) {
        for (process, addresses) in self.earlier.iter().enumerate() {
            if self.peers[process].is_some() || self.waiting.iter().any(|(_, called)| *called == Some(process)) {
                continue;
            }
            for address in addresses.iter().filter(|_| Instant::now() < deadline) {
                let wait = deadline.saturating_duration_since(Instant::now()).clamp(PAUSE, CALL);
                match TcpStream::connect_timeout(address, wait) {
                    // On one machine, a call to a port where nobody listens yet can reach its own socket.
                    Ok(socket) if socket.local_addr().ok() == Some(*address) => {}
                    Ok(socket) if self.greeting.send(&socket).is_ok() => {
                        self.waiting.push((socket, Some(process)));
                        break;
                    }
                    outcome => self.faults[process] = outcome.err(),
                }
            }
        }
    }

    fn accept(&mut self) {
        while let Some(Ok((socket, _))) = self.listener.as_ref().map(TcpListener::accept) {
            if self.greeting.send(&socket).is_ok() {
                self.waiting.push((socket, None));
            }
        }
    }

    /// Reads the greetings that have come. A caller that is no peer is dropped.
    fn hear(&mut self) -> Result<()> {
        for (socket, called) in std::mem::take(&mut self.waiting) {
            match (Greeting::poll(&socket), called) {
                (Ok(None), _) => self.waiting.push((socket, called)),
                (Ok(Some(greeting)), _) => {
                    let process = self.identify(&greeting, called)?;
                    self.peers[process] = Some((socket, greeting));
                }
                (Err(fault), Some(process)) => {
                    return Err(Error::limit(format!("{} did not greet: {fault}", self.hosts.name(process))));
                }
                (Err(_), None) => {}
            }
        }
        Ok(())
    }

    /// The number of the process that sent `greeting`, if it fits this cluster.
    fn identify(&self, greeting: &Greeting, called: Option<usize>) -> Result<usize> {
        let (count, process) = (self.peers.len(), usize::try_from(greeting.process).unwrap_or(usize::MAX));
        let is_expected = called.map_or((self.hosts.process + 1..count).contains(&process), |called| called == process);
        let fault = match greeting {
            Greeting { protocol, .. } if *protocol != PROTOCOL => "runs another version".to_owned(),
            Greeting { processes, .. } if *processes != count as u64 => {
                format!("was given {processes} hosts, not {count}")
            }
            _ if !is_expected => "was given other hosts, or the same in another order".to_owned(),
            _ if self.peers[process].is_some() => "was started twice".to_owned(),
            _ => return Ok(process),
        };
        Err(Error::input(format!("process {process} {fault}")))
    }

    fn agree(self) -> Result<Mesh> {
        let greetings = || self.peers.iter().flatten().map(|(_, greeting)| greeting);
        if let Some(other) = greetings().find(|other| other.input != self.greeting.input) {
            let (name, me) = (self.hosts.name(other.process as usize), self.hosts.process);
            return Err(Error::input(format!("{name} was given other input than process {me}")));
        }
        let threads = greetings().map(|other| other.threads).fold(self.greeting.threads, u64::min).max(1) as usize;
        Ok(Mesh { threads, sockets: self.peers.into_iter().map(|peer| Some(peer?.0)).collect() })
    }
}

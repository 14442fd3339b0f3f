//! The `timely` dataflow by which workers exchange parcels in rounds.
//!
//! Nothing here is generic and there is one type of message, so the dataflow is compiled once, in this crate.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use schreier_core::{Control, Error, Result};
use timely::container::CapacityContainerBuilder;
use timely::dataflow::channels::pact::Exchange;
use timely::dataflow::operators::{Operator, Probe};
use timely::dataflow::{InputHandleVec, ProbeHandle};
use timely::worker::Worker;

use crate::link::Status;

/// The longest that a waiting worker goes without a look at the status and the control.
pub(crate) const WATCH: Duration = Duration::from_millis(50);

/// The worker that it is for, its round, a number for all to add up, and packed points.
type Parcel = (u64, u64, u64, Words);

/// The length of some bytes, and the bytes eight at a time, which is how they serialise quickly.
pub(crate) type Words = (u64, Vec<u64>);

/// One worker's end of the dataflow. A round is one of its timestamps.
pub(crate) struct Post<'a> {
    worker: &'a mut Worker,
    status: &'a Status,
    control: &'a Control,
    input: InputHandleVec<u64, Parcel>,
    probe: ProbeHandle<u64>,
    /// A quick peer's parcel may belong to the next round.
    inbox: Rc<RefCell<Vec<Parcel>>>,
}

impl<'a> Post<'a> {
    pub(crate) fn new(worker: &'a mut Worker, status: &'a Status, control: &'a Control) -> Self {
        let (mut input, probe, inbox) = (InputHandleVec::new(), ProbeHandle::new(), Rc::new(RefCell::new(Vec::new())));
        let arrivals = Rc::clone(&inbox);
        worker.dataflow(|scope| {
            let (parcels, by_target) = (input.to_stream(scope), Exchange::new(|parcel: &Parcel| parcel.0));
            let received = parcels.unary::<CapacityContainerBuilder<Vec<()>>, _, _, _>(by_target, "inbox", |_, _| {
                move |input, _| input.for_each(|_, parcels| arrivals.borrow_mut().append(parcels))
            });
            received.probe_with(&probe);
        });
        Self { worker, status, control, input, probe, inbox }
    }

    /// This worker's number, and the number of workers in all processes.
    pub(crate) fn place(&self) -> (usize, usize) {
        (self.worker.index(), self.worker.peers())
    }

    /// One round: sends `number` and its own `points` to each worker. Returns the sum of all workers' numbers, and the
    /// points that each sent here.
    pub(crate) fn exchange(&mut self, number: u64, points: impl Iterator<Item = Words>) -> Result<(u64, Vec<Words>)> {
        let round = *self.input.time();
        points.zip(0..).for_each(|(points, target)| self.input.send((target, round, number, points)));
        self.input.advance_to(round + 1);
        while self.probe.less_equal(&round) {
            self.status.check()?;
            self.control.check()?;
            self.worker.step_or_park(Some(WATCH));
        }
        let parcels: Vec<_> = self.inbox.borrow_mut().extract_if(.., |parcel| parcel.1 == round).collect();
        if parcels.len() != self.worker.peers() {
            return Err(Error::limit("a worker left before the orbit was complete"));
        }
        Ok((parcels.iter().map(|parcel| parcel.2).sum(), parcels.into_iter().map(|parcel| parcel.3).collect()))
    }

    /// Lets the dataflow end, so that the peers learn of the last round. A peer that stalls cannot hold up the control.
    pub(crate) fn close(self) -> Result<()> {
        self.input.close();
        while self.worker.has_dataflows() && self.status.check().is_ok() {
            self.control.check()?;
            self.worker.step_or_park(Some(WATCH));
        }
        Ok(())
    }
}

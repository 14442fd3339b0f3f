//! The arguments by which an operation is shared among processes.

use std::time::Duration;

use schreier_cluster::{Census, Cluster};

use super::prelude::*;
use crate::source::read_file;

pub(super) const HOSTS: Argument =
    Argument::new("hosts", Kind::Text, "Share the work among processes: a file with one host:port for each").optional();
pub(super) const PROCESS: Argument =
    Argument::new("process", Kind::Number, "Which of the hosts this process is, from 0").optional();
pub(super) const PATIENCE: Argument = Argument::new(
    "patience",
    Kind::Number,
    "The seconds that a peer may take to arrive, or stay silent [default: 120]",
)
.optional();

/// Adds what a shared run cost this process.
pub(super) fn with_costs(answer: Answer, census: &Census) -> Answer {
    answer.with("bytes_held", census.bytes_held()).with("bytes_sent", census.bytes_sent())
}

/// The processes that [`HOSTS`], [`PROCESS`] and [`PATIENCE`] describe; `None` if the work is not to be shared.
pub(super) fn cluster(request: &Request) -> Result<Option<Cluster>> {
    let Some(path) = request.optional("hosts", Request::text)? else {
        let stray = ["process", "patience"].into_iter().find(|key| request.has(key));
        return stray.map_or(Ok(None), |key| Err(Error::input(format!("`{key}` needs `hosts`"))));
    };
    let cluster = Cluster::from_hosts(&read_file(path)?, request.number("process")?)?;
    Ok(Some(match request.optional("patience", Request::number)? {
        Some(0) => return Err(Error::input("`patience` must be at least 1")),
        Some(seconds) => cluster.with_patience(Duration::from_secs(seconds)),
        None => cluster,
    }))
}

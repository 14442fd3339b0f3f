//! The processes of a run, and the computations that they share.

use std::time::Duration;

use schreier_core::large::internal::Graph;
use schreier_core::large::{Enumeration, Packable};
use schreier_core::{BlackBox, Control, Error, Faithful, Method, OnTuples, Result, Subgroup};
use schreier_perm::{PermGroup, PermutationImage, Sym};

use crate::fingerprint::fingerprint;
use crate::hosts::Hosts;
use crate::{Census, mesh, workers};

/// The addresses of all processes of a run, and which of them this one is.
///
/// A process listens only on its own address, and only until its peers have arrived. Each uses as many threads as the
/// least generous [`Control`] among them allows. Limits and progress are each process's own.
///
/// ```
/// use schreier_cluster::Cluster;
/// use schreier::OnSets;
/// // With one address there is nobody to talk to, and no socket is opened.
/// let cluster = Cluster::from_hosts("127.0.0.1:2101", 0)?;
/// let group = schreier::perm::groups::mathieu(24)?;
/// assert_eq!(cluster.orbit(&group.enumeration(&OnSets, &vec![0, 1, 2])?)?.length(), 2024);
/// assert_eq!(cluster.growth(&schreier::perm::groups::cyclic(5)?)?.spheres(), [1, 2, 2]);
/// # Ok::<(), schreier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cluster(Hosts);

impl Cluster {
    /// Process number `process`, from 0, among those that listen at `addresses`, each of the form `host:port`.
    ///
    /// # Errors
    /// If an address is malformed or repeated, or there is none for this process.
    pub fn new(addresses: impl IntoIterator<Item = impl Into<String>>, process: usize) -> Result<Self> {
        let addresses: Vec<String> = addresses.into_iter().map(Into::into).collect();
        for (number, address) in addresses.iter().enumerate() {
            let parts = address.rsplit_once(':').filter(|_| !address.contains(char::is_whitespace));
            if !parts.is_some_and(|(host, port)| !host.is_empty() && port.parse().is_ok_and(|port: u16| port > 0)) {
                return Err(Error::input(format!("`{address:.60}` is not an address of the form host:port")));
            }
            if addresses[..number].contains(address) {
                return Err(Error::input(format!("the address {address} is given twice")));
            }
        }
        match addresses.len() {
            0 => Err(Error::input("there is no address among the hosts")),
            count if process >= count => {
                Err(Error::input(format!("there is no process {process}: the hosts are numbered 0 to {}", count - 1)))
            }
            _ => Ok(Self(Hosts { addresses, process, patience: Duration::from_secs(120) })),
        }
    }

    /// As [`new`](Self::new), from the text of a hosts file: an address on each line, and comments after `#`.
    pub fn from_hosts(text: &str, process: usize) -> Result<Self> {
        let lines =
            text.trim_start_matches('\u{feff}').lines().map(|line| line.split('#').next().unwrap_or_default().trim());
        Self::new(lines.filter(|line| !line.is_empty()), process)
    }

    /// How long a peer may take to arrive, or stay silent later, before the run fails. The default is two minutes.
    #[must_use]
    pub fn with_patience(self, patience: Duration) -> Self {
        Self(Hosts { patience: patience.clamp(Duration::from_millis(1), Duration::from_secs(1 << 24)), ..self.0 })
    }

    /// Counts the orbit of `enumeration`, together with the other processes, which must make the same call.
    ///
    /// If the inverse of each generator is among the generators, only the last two spheres and the growing one are kept.
    ///
    /// # Errors
    /// If a peer does not arrive, is lost, or has other input. Inputs are compared by the `Debug` form of the
    /// generators, the packed start, and the points along a walk from it.
    pub fn orbit<G: BlackBox, A: Packable<G>>(&self, enumeration: &Enumeration<'_, G, A>) -> Result<Census> {
        self.search(enumeration.graph())
    }

    /// [`orbit`](Self::orbit) without its types.
    #[doc(hidden)]
    pub fn search(&self, graph: &Graph<'_>) -> Result<Census> {
        let inverses = graph.inverses()?;
        let mesh = mesh::connect(&self.0, fingerprint(graph)?, graph.control())?;
        workers::run(&self.0, mesh, graph, &inverses)
    }

    /// Counts the elements of `group` by their distance from the identity in the Cayley graph of its generators and
    /// their inverses. An element is stored as its images of a base.
    ///
    /// # Errors
    /// As for [`orbit`](Self::orbit).
    pub fn growth<G: Faithful>(&self, group: &Subgroup<G>) -> Result<Census> {
        self.growth_of_image(group.control(), &|control| {
            Ok(PermutationImage::new(&group.with_control(control))?.group().clone())
        })
    }

    /// [`growth`](Self::growth) without its types: `image` gives the group as permutations, under a control.
    #[doc(hidden)]
    pub fn growth_of_image(&self, control: &Control, image: &dyn Fn(Control) -> Result<PermGroup>) -> Result<Census> {
        // Every process must find the same base, and a true one.
        let control = control.clone().with_seed(0).with_method(Method::Proved);
        let image = image(control.clone())?;
        let mut letters = Vec::new();
        for letter in image.generators().iter().flat_map(|g| [g.clone(), g.inverse()]) {
            if !letter.is_identity() && !letters.contains(&letter) {
                letters.push(letter);
            }
        }
        self.orbit(&Enumeration::new(&Sym, &letters, &OnTuples, &image.chain()?.base(), &control)?)
    }
}

//! A polycyclic presentation as a finite presentation.

use schreier_core::{Control, Result};
use schreier_fp::{Presentation, Word};

use crate::{PcElement, PcGroup};

/// About what a relator takes that says that two generators commute.
const RELATOR_BYTES: usize = 256;

impl From<&PcGroup> for Presentation {
    /// The power and conjugate relations as relators, on the same generators.
    fn from(group: &PcGroup) -> Self {
        let unlimited = group.with_control(Control::unlimited());
        let presentation = unlimited.checked_relators().expect("there is no limit, and the names of a group differ");
        presentation.with_control(group.control().clone())
    }
}

impl PcGroup {
    /// As `Presentation::from`, unless the control stops it. There is a relator for each pair of generators.
    #[doc(hidden)]
    pub fn checked_relators(&self) -> Result<Presentation> {
        let n = self.len();
        self.control().check_memory("the relators", (n.saturating_mul(n) / 2).saturating_mul(RELATOR_BYTES))?;
        let (x, inverse) =
            (Word::generator, |g: PcElement| Word::from_syllables(g.word().syllables().to_vec()).inverse());
        let power = |i| Some(x(i).power(self.relative_order(i)?.clone()) * inverse(self.power_relation(i)?));
        let conjugate = |j, i| x(j).conjugate(&x(i)) * inverse(self.conjugate_relation(j, i));
        let conjugates = (0..n).flat_map(|j| (0..j).map(move |i| conjugate(j, i)));
        let presentation =
            self.within(|| Presentation::new(self.names(), (0..n).filter_map(power).chain(conjugates)))?;
        Ok(presentation.with_control(self.control().clone()))
    }
}

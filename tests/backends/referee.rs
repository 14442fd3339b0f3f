//! The answers for a small permutation group against its multiplication table.

use itertools::Itertools;
use schreier::Result;
use schreier::prelude::*;

use crate::agreement::factor_orders;
use crate::answers::{Answers, PRIMES, Probes, Question, Summary};
use crate::table::{Set, Table};

struct Referee<'a> {
    name: &'a str,
    table: Table,
    whole: Set,
    /// By ascending order.
    normal_subgroups: Vec<Set>,
}

pub(crate) fn check(name: &str, probes: &Probes, answers: &Answers, summary: &Summary) -> Result<()> {
    let table = Table::new(probes.whole.generators());
    let whole = table.whole();
    let referee = Referee { name, normal_subgroups: table.normal_subgroups(&whole), table, whole };
    for (question, answer) in &answers.unique {
        assert_eq!(referee.members(answer), referee.answer(*question, probes), "{question:?} of {name}");
    }
    for (sylow, prime) in referee.members(&answers.sylow_subgroups).iter().zip_eq(PRIMES) {
        assert_eq!(sylow.len(), prime_part(referee.whole.len(), prime), "the Sylow {prime}-subgroup of {name}");
    }
    referee.check_series(answers);
    referee.check_classes(answers);
    referee.check_summary(summary);
    assert_eq!(summary.composition_factor_orders, factor_orders(&answers.composition_series)?, "{name}");
    Ok(())
}

/// The largest power of `prime` that divides `n`.
fn prime_part(n: usize, prime: u64) -> usize {
    let prime = prime as usize;
    (0..).map(|exponent| prime.pow(exponent)).take_while(|&power| n.is_multiple_of(power)).last().unwrap()
}

fn reaches_identity(series: &[Set]) -> bool {
    series.last().unwrap().len() == 1
}

/// Whether `lower` is one of `candidates`, and maximal among those that lie properly in `upper`.
fn is_maximal(lower: &Set, upper: &Set, candidates: &[Set]) -> bool {
    let between = candidates.iter().filter(|set| lower.is_subset(set) && set.is_subset(upper));
    between.eq([lower, upper])
}

impl Referee<'_> {
    fn members(&self, groups: &[PermGroup]) -> Vec<Set> {
        groups.iter().map(|group| self.table.members(group)).collect()
    }

    fn largest_normal(&self, property: impl Fn(&Set) -> bool) -> Set {
        self.normal_subgroups.iter().rfind(|normal| property(normal)).unwrap().clone()
    }

    fn socle(&self) -> Set {
        let minimal = |normal: &&Set| is_maximal(&Set::from([0]), normal, &self.normal_subgroups);
        self.table.generated(self.normal_subgroups.iter().filter(minimal).flatten().copied())
    }

    fn answer(&self, question: Question, probes: &Probes) -> Vec<Set> {
        let Self { table, whole, .. } = self;
        let probe = |i: usize| table.members(&probes.subgroups[i]);
        vec![match question {
            Question::DerivedSeries => return table.derived_series(whole),
            Question::LowerCentralSeries => return table.lower_central_series(whole),
            Question::Center => table.centralizer(whole),
            Question::Radical => self.largest_normal(|normal| reaches_identity(&table.derived_series(normal))),
            Question::Socle => self.socle(),
            Question::FittingSubgroup => {
                self.largest_normal(|normal| reaches_identity(&table.lower_central_series(normal)))
            }
            Question::PCore(prime) => self.largest_normal(|normal| prime_part(normal.len(), prime) == normal.len()),
            Question::ElementCentralizer => table.centralizer(&Set::from([table.number(&probes.element)])),
            Question::Centralizer(i) => table.centralizer(&probe(i)),
            Question::Normalizer(i) => table.normalizer(&probe(i)),
            Question::NormalClosure(i) => table.generated(probe(i).iter().flat_map(|&x| table.class(x, whole))),
            Question::Core(i) => self.largest_normal(|normal| normal.is_subset(&probe(i))),
            Question::Intersection(i, j) => &probe(i) & &probe(j),
        }]
    }

    fn check_series(&self, answers: &Answers) {
        let name = self.name;
        let (chief, composition) = (self.members(&answers.chief_series), self.members(&answers.composition_series));
        for series in [&chief, &composition] {
            assert!(series[0] == self.whole && reaches_identity(series), "the ends of a series of {name}");
        }
        for pair in chief.windows(2) {
            assert!(is_maximal(&pair[1], &pair[0], &self.normal_subgroups), "a chief factor of {name}");
        }
        for pair in composition.windows(2) {
            let normal_subgroups = self.table.normal_subgroups(&pair[0]);
            assert!(is_maximal(&pair[1], &pair[0], &normal_subgroups), "a composition factor of {name}");
        }
    }

    fn check_classes(&self, answers: &Answers) {
        let mut covered = Vec::new();
        for class in &answers.classes {
            let x = self.table.number(&class.representative);
            let members = self.table.class(x, &self.whole);
            assert_eq!(class.size, members.len().into(), "a class of {}", self.name);
            assert_eq!(class.element_order, self.table.generated([x]).len().into(), "a class of {}", self.name);
            covered.extend(members);
        }
        assert!(covered.iter().sorted().eq(&self.whole), "the classes of {} are no partition", self.name);
    }

    fn check_summary(&self, summary: &Summary) {
        let Self { name, table, whole, .. } = self;
        assert_eq!(summary.order, whole.len().into(), "{name}");
        assert_eq!(summary.is_nilpotent, reaches_identity(&table.lower_central_series(whole)), "{name}");
        assert_eq!(summary.is_solvable, reaches_identity(&table.derived_series(whole)), "{name}");
        assert_eq!(summary.is_simple, self.normal_subgroups.len() == 2, "{name}");
        assert_eq!(summary.automorphisms, table.count_automorphisms().into(), "{name}");
        assert_eq!(summary.inner_automorphisms, (whole.len() / table.centralizer(whole).len()).into(), "{name}");
    }
}

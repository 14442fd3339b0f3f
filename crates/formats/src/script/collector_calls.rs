//! The functions by which GAP makes a [`Collector`] and fills it in.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use schreier_pc::{PcPresentation, PcWord};

use super::collector::Collector;
use super::{Interpreter, Value};
use crate::text::{At, Fault, Parsed};

impl Collector {
    fn set(&mut self, what: &str, arguments: Vec<Value>, at: usize) -> Parsed<()> {
        self.weight += arguments.iter().map(Value::weight).sum::<usize>();
        let rank = self.presentation.names().len();
        let generator = |number: &Value| match number.small_integer().map(i64::unsigned_abs) {
            Some(number) if (1..=rank as u64).contains(&number) => Ok(number as usize - 1),
            _ => Fault::malformed(at, format!("expected the number of a generator, from 1 to {rank}")),
        };
        let word = |list: &Value| -> Parsed<PcWord> {
            let items = list.clone().into_items(at)?;
            let (pairs, []) = items.as_chunks() else {
                return Fault::malformed(at, "expected generators and exponents in pairs");
            };
            pairs.iter().map(|[g, n]| Ok((generator(g)?, Interpreter::integer(n, at)?.clone()))).collect()
        };
        let negative = |number: &Value| matches!(number, Value::Integer(n) if *n < BigInt::ZERO);
        match (what, &arguments[..]) {
            ("SetRelativeOrder", [i, Value::Integer(order)]) => {
                self.powers.entry(generator(i)?).or_default().0 = order.magnitude().clone()
            }
            ("SetPower", [i, power]) => self.powers.entry(generator(i)?).or_default().1 = word(power)?,
            // The conjugates of inverses follow from the others.
            ("SetConjugate", [j, _, _]) if negative(j) => {}
            ("SetConjugate", [j, i, right]) if negative(i) => {
                self.presentation.inverse_conjugate(generator(j)?, generator(i)?, word(right)?).at(at)?;
            }
            ("SetConjugate", [j, i, right]) => {
                self.presentation.conjugate(generator(j)?, generator(i)?, word(right)?).at(at)?;
            }
            ("SetCommutator", [j, i, right]) if !negative(i) && !negative(j) => {
                self.presentation.commutator(generator(j)?, generator(i)?, word(right)?).at(at)?;
            }
            _ => return Fault::malformed(at, format!("`{what}` does not take these arguments")),
        }
        Ok(())
    }
}

impl Interpreter<'_> {
    pub(super) fn new_collector(&mut self, rank: &Value, at: usize) -> Parsed<Value> {
        let rank = Self::rank(rank, at)?;
        self.budget.spend(at, 256 * rank)?;
        let presentation = PcPresentation::new(rank);
        Ok(Value::Collector(Box::new(Collector { presentation, powers: BTreeMap::new(), weight: 256 * rank })))
    }

    /// `SetPower(collector, …)` and its like, which change the variable in their first argument.
    pub(super) fn set_relation(&mut self, what: &str, at: usize) -> Parsed<Value> {
        self.cursor.expect(b'(')?;
        let position = self.cursor.name().and_then(|name| self.variables.get(name).copied());
        self.cursor.expect(b',')?;
        let arguments = self.rest_of_items(b')')?;
        match position.map(|position| &mut self.items[position].value) {
            Some(Value::Collector(collector)) => collector.set(what, arguments, at).map(|()| Value::Nothing),
            _ => Fault::malformed(at, "expected a variable that holds a FromTheLeftCollector"),
        }
    }
}

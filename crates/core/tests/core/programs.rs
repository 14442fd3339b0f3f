//! Straight-line programs against their steps, taken one by one.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use schreier_core::{Control, Instruction, Program};
use schreier_perm::{Perm, Sym};

use crate::samples::{DEGREE, any_group, any_perm, members, pick};

fn power(g: &Perm, exponent: i32) -> Perm {
    let factor = if exponent < 0 { g.inverse() } else { g.clone() };
    std::iter::repeat_n(factor, exponent.unsigned_abs() as usize).product()
}

proptest! {
    #![proptest_config(crate::cases(200))]

    /// Outputs may repeat or be inputs, and many steps are needed by none.
    #[test]
    fn evaluation_follows_the_steps(
        inputs in vec(any_perm(DEGREE), 1..4),
        steps in vec((0..8, any::<Index>(), any::<Index>(), -20..20i32), 0..60),
        outputs in vec(any::<Index>(), 0..6),
    ) {
        let (mut program, mut values) = (Program::new(inputs.len()), inputs.clone());
        for (kind, a, b, exponent) in steps {
            let (a, b) = (a.index(values.len()), b.index(values.len()));
            let (step, value) = match kind {
                0 => (Instruction::Identity, Perm::identity()),
                1 => (Instruction::Inverse(a), values[a].inverse()),
                2 => (Instruction::Power(a, exponent.into()), power(&values[a], exponent)),
                _ => (Instruction::Product(a, b), &values[a] * &values[b]),
            };
            prop_assert_eq!(program.push(step)?, values.len());
            values.push(value);
        }
        for output in &outputs {
            program.push_output(output.index(values.len()))?;
        }
        let expected = outputs.iter().map(|output| output.get(&values).clone()).collect_vec();
        prop_assert_eq!(program.evaluate(&Sym, &inputs, &Control::new())?, expected);
    }

    #[test]
    fn a_program_for_members_holds_in_a_conjugate_group(
        group in any_group(), indices in vec(any::<Index>(), 0..4), x in any_perm(DEGREE + 3),
    ) {
        let all = members(&group);
        let elements = indices.into_iter().map(|index| pick(&all, index)).collect_vec();
        let conjugates = |list: &[Perm]| list.iter().map(|g| g.conjugate(&x)).collect_vec();
        let program = group.program(&elements)?;
        let outputs = program.evaluate(&Sym, &conjugates(group.generators()), group.control())?;
        prop_assert_eq!(outputs, conjugates(&elements));
        prop_assert_eq!(group.program(std::slice::from_ref(&x)).is_ok(), all.contains(&x));
    }
}

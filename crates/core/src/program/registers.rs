//! Following a program on one thread, in as few elements as its live values need.
//!
//! A pass from the last step to the first gives each value a register: it takes one at its last use, and frees it at
//! the step that computes it. A product that only serves as the left factor of another gets none. It is *fused*: the
//! later step multiplies by all the factors at once, through [`BlackBox::multiply_by`].

use std::mem;

use smallvec::SmallVec;

use super::{Line, Program, check_memory};
use crate::interruption::interruptibly;
use crate::{BlackBox, Control, Result};

/// In place of a register: no output needs the value, or its step is part of a later one.
const UNNEEDED: u32 = u32::MAX;
const FUSED: u32 = u32::MAX - 1;

/// Products of elements up to this size on the heap are too quick to gain from fusing.
const SMALL_BYTES: usize = 256;
/// Fused factors stay alive for longer, which pays only while they all fit a cache.
const LARGE_BYTES: usize = 32 << 10;
const MOST_FACTORS: usize = 4;

struct Plan {
    register_of: Vec<u32>,
    free: Vec<u32>,
    count: u32,
}

impl Plan {
    /// Lets a step multiply by up to `most_factors` factors.
    fn new(program: &Program, most_factors: usize) -> Self {
        let uses = if most_factors > 1 { program.uses() } else { Vec::new() };
        let mut plan = Self { register_of: vec![UNNEEDED; program.values()], free: Vec::new(), count: 0 };
        program.outputs.iter().for_each(|&value| plan.hold(value));
        for (index, &(mut line)) in program.lines.iter().enumerate().rev() {
            let register = plan.register_of[program.inputs + index];
            if register >= FUSED {
                continue;
            }
            // The leftmost operand takes this register if this is its last use, and is then multiplied in place.
            plan.free.push(register);
            let mut factors = SmallVec::<[u32; MOST_FACTORS]>::new();
            while factors.len() + 1 < most_factors
                && line.is_product()
                && uses[line.left as usize] == 1
                && let Some(earlier) = program.line_of(line.left).filter(|earlier| earlier.is_product())
            {
                plan.register_of[line.left as usize] = FUSED;
                factors.push(mem::replace(&mut line, earlier).right);
            }
            line.for_each_operand(|value| plan.hold(value));
            factors.iter().for_each(|&value| plan.hold(value as usize));
        }
        plan
    }

    /// Gives `value` a register, unless a later use has.
    #[inline]
    fn hold(&mut self, value: usize) {
        if self.register_of[value] == UNNEEDED {
            self.register_of[value] = self.free.pop().unwrap_or_else(|| {
                self.count += 1;
                self.count - 1
            });
        }
    }

    #[inline]
    fn register(&self, value: u32) -> usize {
        self.register_of[value as usize] as usize
    }

    /// The registers of the first operand of a product and of its factors, with those of the steps fused into it.
    fn operands(&self, program: &Program, mut line: Line) -> (usize, SmallVec<[usize; MOST_FACTORS]>) {
        let mut factors = SmallVec::from_elem(self.register(line.right), 1);
        while self.register_of[line.left as usize] == FUSED {
            line = program.lines[line.left as usize - program.inputs];
            factors.push(self.register(line.right));
        }
        factors.reverse();
        (self.register(line.left), factors)
    }
}

pub(super) fn evaluate<G: BlackBox>(
    program: &Program,
    group: &G,
    inputs: &[G::Element],
    control: &Control,
) -> Result<Vec<G::Element>> {
    interruptibly(group, control, || follow(program, group, inputs, control))
}

fn follow<G: BlackBox>(
    program: &Program,
    group: &G,
    inputs: &[G::Element],
    control: &Control,
) -> Result<Vec<G::Element>> {
    let bytes = inputs.first().map_or(0, |g| group.heap_bytes(g));
    let is_small = bytes <= SMALL_BYTES;
    let plan = Plan::new(program, if is_small || bytes > LARGE_BYTES { 1 } else { MOST_FACTORS });
    check_memory(group, inputs.first(), plan.count as usize, control)?;
    // Elements may be large values, and boxes are quick to exchange.
    let blank = Box::new(inputs.first().map_or_else(|| group.identity(), Clone::clone));
    let (mut registers, mut scratch, mut result) = (vec![blank.clone(); plan.count as usize], group.identity(), blank);
    for (input, &register) in inputs.iter().zip(&plan.register_of).filter(|&(_, &register)| register != UNNEEDED) {
        (*registers[register as usize]).clone_from(input);
    }
    for (index, (&line, &register)) in program.lines.iter().zip(&plan.register_of[program.inputs..]).enumerate() {
        if register >= FUSED {
            continue;
        }
        program.report(index, control)?;
        if is_small || !line.is_product() {
            program.compute(group, line, |value| &registers[plan.register(value)], &mut result, control)?;
        } else {
            let (first, factors) = plan.operands(program, line);
            if first == register as usize && !factors.contains(&first) {
                mem::swap(&mut result, &mut registers[first]);
            } else {
                (*result).clone_from(&registers[first]);
            }
            let factors: SmallVec<[_; MOST_FACTORS]> = factors.iter().map(|&factor| &*registers[factor]).collect();
            group.multiply_by(&mut result, &factors, &mut scratch);
        }
        mem::swap(&mut result, &mut registers[register as usize]);
    }
    check_memory(group, inputs.first(), program.outputs.len(), control)?;
    Ok(program.outputs.iter().map(|&value| (*registers[plan.register_of[value] as usize]).clone()).collect())
}

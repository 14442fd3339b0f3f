//! Orbits and blocks of a permutation group on its points.

use serde_json::Value;

use super::prelude::*;

const POINT: Argument = Argument::new("object", Kind::Object, "A point");

pub(super) const OPS: &[Op] = &[
    Op {
        name: "blocks",
        help: "Orbits, transitivity and minimal block systems, on the moved points",
        example: "schreier blocks '(1,2,3,4,5,6), (2,6)(3,5)'",
        arguments: &[],
        run: blocks,
    },
    Op {
        name: "suborbits",
        help: "The orbits of a point's stabilizer on that point's orbit",
        example: "schreier suborbits '(1,2,3,4,5,6), (2,6)(3,5)' --object 1",
        arguments: &[POINT],
        run: suborbits,
    },
];

fn labelled(request: &Request, sets: &[Vec<u32>]) -> Result<Value> {
    let notation = request.perm_notation()?;
    Ok(sets.iter().map(|set| set.iter().map(|&point| notation.label(point)).collect::<Value>()).collect())
}

fn blocks(request: &Request) -> Result<Answer> {
    let group = request.group_of(dynamic::Kind::Permutation)?;
    let mut lengths: Vec<_> = group.orbits()?.iter().map(Vec::len).collect();
    lengths.sort_unstable();
    let transitive = lengths.len() == 1;
    let systems = if transitive { group.minimal_block_systems()? } else { Vec::new() };
    let primitive = transitive && systems.is_empty();
    let first_blocks: Vec<_> = systems.iter().map(|system| system.blocks()[0].clone()).collect();
    Ok(Answer::new()
        .with("orbit_lengths", lengths)
        .with("transitive", transitive)
        .with("primitive", primitive)
        .with("transitivity", if primitive { group.transitivity()? } else { transitive.into() })
        .with("minimal_block_sizes", first_blocks.iter().map(Vec::len).collect::<Vec<_>>())
        .with("minimal_blocks", labelled(request, &first_blocks)?))
}

fn suborbits(request: &Request) -> Result<Answer> {
    let group = request.group_of(dynamic::Kind::Permutation)?;
    let suborbits = group.suborbits(request.point("object")?)?;
    let lengths: Vec<_> = suborbits.iter().map(Vec::len).collect();
    Ok(Answer::new().with("orbit_lengths", lengths).with("suborbits", labelled(request, &suborbits)?))
}

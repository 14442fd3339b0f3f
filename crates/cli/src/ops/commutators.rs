//! Commutators and normal closures, and the series and properties that rest on them.

use super::prelude::*;

pub(super) const OPS: &[Op] = &[
    Op {
        name: "properties",
        help: "Whether the group is abelian, nilpotent, solvable or perfect, and how a subgroup lies in it",
        example: "schreier properties '(1,2,3,4), (1,2)' --subgroup '(1,2,3), (2,3,4)'",
        arguments: &[SUBGROUP.optional()],
        run: properties,
    },
    Op {
        name: "derived_series",
        help: "The orders in the derived series",
        example: "schreier derived-series '(1,2,3,4), (1,2)'",
        arguments: &[],
        run: |request| series_answer(&request.group()?.derived_series()?),
    },
    Op {
        name: "lower_central_series",
        help: "The orders in the lower central series",
        example: "schreier lower-central-series '(1,2,3,4), (1,3)'",
        arguments: &[],
        run: |request| series_answer(&request.group()?.lower_central_series()?),
    },
    Op {
        name: "abelian_invariants",
        help: "The orders of the cyclic factors of the largest abelian quotient; 0 is an infinite one",
        example: "schreier abelian-invariants '(1,2,3,4), (1,3), (5,6,7)'",
        arguments: &[],
        run: abelian_invariants,
    },
    Op {
        name: "normal_closure",
        help: "The least group that holds a subgroup and is normalized by the group",
        example: "schreier normal-closure '(1,2,3,4), (1,2)' --subgroup '(1,2)(3,4)'",
        arguments: &[SUBGROUP],
        run: normal_closure,
    },
    Op {
        name: "commutator_subgroup",
        help: "The commutator subgroup of the group with a subgroup, or with itself",
        example: "schreier commutator-subgroup '(1,2,3,4), (1,2)'",
        arguments: &[SUBGROUP.optional()],
        run: commutator_subgroup,
    },
];

fn properties(request: &Request) -> Result<Answer> {
    let group = request.group()?;
    let subgroup = request.has("subgroup").then(|| request.subgroup(&group, "subgroup")).transpose()?;
    let answer = Answer::new()
        .with("abelian", group.is_abelian()?)
        .with("nilpotent", group.is_nilpotent()?)
        .with("solvable", group.is_solvable()?)
        .with("perfect", group.is_perfect()?);
    let Some(subgroup) = subgroup else { return Ok(answer) };
    Ok(answer
        .with("contained", subgroup.is_subgroup_of(&group)?)
        .with("normal", subgroup.is_normal_in(&group)?)
        .with("equal", group.equals(&subgroup)?))
}

fn abelian_invariants(request: &Request) -> Result<Answer> {
    let invariants = request.group()?.abelian_invariants()?;
    Ok(Answer::new().with("invariants", invariants.iter().map(number).collect::<Vec<_>>()))
}

fn normal_closure(request: &Request) -> Result<Answer> {
    let group = request.group()?;
    subgroup_answer(&group.normal_closure(&request.subgroup(&group, "subgroup")?)?)
}

fn commutator_subgroup(request: &Request) -> Result<Answer> {
    let group = request.group()?;
    subgroup_answer(&match request.has("subgroup") {
        true => group.commutator_subgroup(&request.subgroup(&group, "subgroup")?)?,
        false => group.derived_subgroup()?,
    })
}

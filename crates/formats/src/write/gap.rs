//! GAP statements. Polycyclic groups become collectors of the `polycyclic` package, which also has infinite ones.

use num_bigint::BigInt;
use schreier_core::{BlackBox, Result};
use schreier_fp::Presentation;
use schreier_pc::{PcElement, PcGroup};

use super::pieces::{block, cycles};
use crate::{AnyGroup, Origin};

pub(super) fn write(group: &AnyGroup) -> Result<String> {
    Ok(match group {
        AnyGroup::Permutation(group) if group.generators().is_empty() => "Group([], ());\n".into(),
        AnyGroup::Permutation(group) => {
            format!("Group([{}]);\n", block(group.generators().iter().map(|g| cycles(g, Origin::One))))
        }
        AnyGroup::Matrix(group) => format!("Group([{}]);\n", block(group.generators().iter().map(ToString::to_string))),
        AnyGroup::Polycyclic(presentation) => collector(&presentation.build()?),
        AnyGroup::Presented(presentation) => quotient(presentation),
    })
}

/// Generators are spelled `F.1`, since their own names may be taken in GAP, as `E` and `Z` are.
fn quotient(presentation: &Presentation) -> String {
    let names: Vec<_> = presentation.names().iter().map(|name| format!("\"{name}\"")).collect();
    let positions: Vec<_> = (1..=presentation.rank()).map(|position| format!("F.{position}")).collect();
    let relators = presentation.relators().iter().filter(|relator| !relator.is_empty());
    let relators =
        relators.map(|relator| relator.display(&positions).to_string().replace('[', "Comm(").replace(']', ")"));
    format!("F := FreeGroup([{}]);;\nG := F / [{}];\n", names.join(", "), block(relators))
}

fn collector(group: &PcGroup) -> String {
    let list = |g: &PcElement| {
        let pair = |(generator, exponent): &(usize, BigInt)| format!("{}, {exponent}", generator + 1);
        format!("[{}]", g.word().syllables().iter().map(pair).collect::<Vec<_>>().join(", "))
    };
    let (generators, mut text) = (group.generators(), format!("c := FromTheLeftCollector({});;\n", group.len()));
    for (i, g) in generators.iter().enumerate() {
        if let Some(order) = group.relative_order(i) {
            let power = list(&group.big_power(g, &order.clone().into()));
            text += &format!("SetRelativeOrder(c, {0}, {order});\nSetPower(c, {0}, {power});\n", i + 1);
        }
        for (j, h) in generators.iter().enumerate().skip(i + 1) {
            let conjugate = group.conjugate(h, g);
            if conjugate != *h {
                text += &format!("SetConjugate(c, {}, {}, {});\n", j + 1, i + 1, list(&conjugate));
            }
        }
    }
    text + "UpdatePolycyclicCollector(c);\nG := PcpGroupByCollector(c);\n"
}

//! Magma statements.

use schreier_matrix::{Field, Matrix};

use super::pieces::{block, common_degree, cycles, joined};
use crate::{AnyGroup, Origin};

pub(super) fn write(group: &AnyGroup) -> String {
    match group {
        AnyGroup::Permutation(group) => {
            // Magma has no empty cycle.
            let generator =
                |g: &schreier_perm::Perm| if g.is_identity() { "(1)".into() } else { cycles(g, Origin::One) };
            let generators = block(group.generators().iter().map(generator));
            format!("G := PermutationGroup< {} |{generators}>;\n", common_degree(group.generators()))
        }
        AnyGroup::Matrix(group) => {
            let (dimension, field) = (group.arithmetic().dimension(), group.arithmetic().field());
            let generators = block(group.generators().iter().map(|g| format!("[{}]", entries(g, field))));
            let name = if field.degree() == 1 { "F" } else { "F<w>" };
            format!("{name} := GF({});\nG := MatrixGroup< {dimension}, F |{generators}>;\n", field.order())
        }
        AnyGroup::Polycyclic(presentation) => format!("G := {presentation};\n"),
        AnyGroup::Presented(presentation) => format!("G := {presentation};\n").replace('[', "(").replace(']', ")"),
    }
}

/// Row after row; outside a prime field, as polynomials in the Conway root `w`.
fn entries(g: &Matrix, field: Field) -> String {
    if field.degree() == 1 {
        return joined(g.entries(), ",");
    }
    let polynomial = |entry: u32| {
        let p = field.characteristic();
        let terms = (0..field.degree()).rev().filter_map(|k| match (entry / p.pow(k) % p, k) {
            (0, _) => None,
            (digit, 0) => Some(digit.to_string()),
            (1, 1) => Some("w".into()),
            (1, _) => Some(format!("w^{k}")),
            (digit, 1) => Some(format!("{digit}*w")),
            (digit, _) => Some(format!("{digit}*w^{k}")),
        });
        if entry == 0 { "0".into() } else { terms.collect::<Vec<_>>().join("+") }
    };
    g.entries().map(polynomial).collect::<Vec<_>>().join(",")
}

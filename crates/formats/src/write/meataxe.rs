//! MeatAxe text: mode 12 for permutations, mode 1 for matrices over fields below 10 elements, and mode 6 otherwise.

use schreier_core::{Control, Result};
use schreier_matrix::Matrix;
use schreier_perm::Perm;

use super::pieces::{common_degree, joined, written};

pub(super) fn perms(generators: &[Perm], control: &Control) -> Result<String> {
    let degree = common_degree(generators);
    let images = |i: usize| joined(generators[i].images(degree).into_iter().map(|image| image + 1), "\n") + "\n";
    Ok(format!("12 1 {degree} {}\n{}", generators.len(), written(generators.len(), control, &images)?.concat()))
}

pub(super) fn matrices(generators: &[Matrix], control: &Control) -> Result<String> {
    let mut text = String::new();
    for g in generators {
        let order = g.field().order();
        let (mode, per_line, separator) = if order < 10 { (1, 80, "") } else { (6, 1, " ") };
        text += &format!("{mode} {order} {} {}\n", g.rows(), g.columns());
        for row in g.row_vectors() {
            control.check().and_then(|()| control.check_memory("the written text", text.len()))?;
            for line in row.entries().collect::<Vec<_>>().chunks(per_line) {
                text += &(joined(line.iter().copied(), separator) + "\n");
            }
        }
    }
    Ok(text)
}

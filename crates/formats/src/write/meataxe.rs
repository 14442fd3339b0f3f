//! MeatAxe text: mode 12 for permutations, mode 1 for matrices over fields below 10 elements, and mode 6 otherwise.

use schreier_matrix::Matrix;
use schreier_perm::Perm;

use super::pieces::{common_degree, joined};

pub(super) fn perms(generators: &[Perm]) -> String {
    let degree = common_degree(generators);
    let images = |g: &Perm| joined(g.images(degree).into_iter().map(|image| image + 1), "\n") + "\n";
    format!("12 1 {degree} {}\n{}", generators.len(), generators.iter().map(images).collect::<String>())
}

pub(super) fn matrices(generators: &[Matrix]) -> String {
    let mut text = String::new();
    for g in generators {
        let order = g.field().order();
        let (mode, per_line, separator) = if order < 10 { (1, 80, "") } else { (6, 1, " ") };
        text += &format!("{mode} {order} {} {}\n", g.rows(), g.columns());
        for row in g.row_vectors() {
            for line in row.entries().collect::<Vec<_>>().chunks(per_line) {
                text += &(joined(line.iter().copied(), separator) + "\n");
            }
        }
    }
    text
}

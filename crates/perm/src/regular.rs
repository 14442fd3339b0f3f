//! The multiplication table of a small group, from its regular action.

use crate::schreier_vector::SchreierVector;

/// The table of a group of at most 2¹⁶ elements, of which 0 is the identity. Row f holds h·f for each h.
///
/// `generators` are the rows of some elements that generate it. The row of f·s is that of f, followed by that of s.
pub fn multiplication_table(order: usize, generators: &[Vec<u16>]) -> Vec<u16> {
    assert!(order <= 1 << 16, "elements are numbered in 16 bits");
    let (tree, elements) = SchreierVector::of(order, 0, generators, |f, s| s[f as usize].into());
    assert_eq!(elements.len(), order, "the generators generate the group");
    let mut table = vec![0; order * order];
    table[..order].iter_mut().enumerate().for_each(|(h, entry)| *entry = h as u16);
    for product in elements {
        let Some((f, s)) = tree.edge(product) else { continue };
        let rows = [f, product].map(|row| row as usize * order..(row as usize + 1) * order);
        let [known, new] = table.get_disjoint_mut(rows).expect("a point is not its own parent");
        let times = &generators[s][..];
        new.iter_mut().zip(known).for_each(|(entry, h)| *entry = times[usize::from(*h)]);
    }
    table
}

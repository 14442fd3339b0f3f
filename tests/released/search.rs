//! Backtrack search.

use super::*;

#[test]
fn search() -> Result<()> {
    let (m12, s7, c7) = (groups::mathieu(12)?, groups::symmetric(7)?, groups::cyclic(7)?);
    has_order(&m12.stabilizer(&OnSets, &vec![0, 1, 2])?, 432);
    has_order(&m12.normalizer(&m12.sylow_subgroup(11)?)?, 55);
    assert_eq!(m12.least_image(&OnSets, &vec![4, 7, 9])?.0, [0, 1, 2]);
    let petersen: Vec<Vec<u32>> =
        (0..5).flat_map(|i| [vec![i, (i + 1) % 5], vec![i, i + 5], vec![5 + i, 5 + (i + 2) % 5]]).collect();
    has_order(&groups::symmetric(10)?.stabilizer(&OnSetsOfSets, &petersen)?, 120);
    let g = m12.transporter(&OnSets, &vec![0, 1], &vec![5, 9])?.unwrap();
    assert_eq!(OnSets.act(&Sym, &vec![0, 1], &g), [5, 9]);
    assert!(c7.transporter(&OnSets, &vec![0, 1], &vec![0, 2])?.is_none());
    let (a7, d14) = (groups::alternating(7)?, groups::dihedral(7)?);
    let found = [
        s7.centralizer(&c7)?,
        s7.element_centralizer(&p("(1,2)(3,4)"))?,
        groups::dihedral(6)?.center()?,
        a7.intersection(&d14)?,
        s7.core(&d14)?,
        s7.subgroup_where(|g| g.sign() == 1)?,
    ];
    have_orders(&found, &[7, 48, 2, 7, 1, 2520]);
    let (x, y) = (p("(1,2,3)"), p("(4,6,5)"));
    assert_eq!(x.conjugate(&a7.conjugating_element(&x, &y)?.unwrap()), y);
    assert!(s7.conjugating_element_of_tuples(&[x.clone(), x.clone()], &[y.clone(), y.inverse()])?.is_none());
    let other = c7.conjugate(&x)?;
    assert!(c7.conjugate(&s7.conjugating_element_of_subgroups(&c7, &other)?.unwrap())?.equals(&other)?);
    assert!(
        a7.coset_intersection(&p("(1,2)"), &c7, &x)?.is_none()
            && a7.coset_intersection(&p("(1,2)"), &d14, &x)?.is_some()
    );
    assert_eq!(m12.element_where(|g| g.order() == n(10))?.unwrap().cycle_type(), [2, 10]);

    has_order(&Backtrack::new(&groups::symmetric(20)?).with(Isometry(20)).subgroup()?, 40);
    let (left, right) = ([0, 0, 0, 1, 1, 2, 2], [2, 1, 0, 2, 1, 0, 0]);
    has_order(&Backtrack::new(&s7).with(Recolours(&left, &left)).with(Even).with_known([x]).subgroup()?, 12);
    let g = Backtrack::new(&s7).with(Recolours(&left, &right)).element()?.unwrap();
    assert!(
        Recolours(&left, &right).accepts(&g)?
            && Backtrack::new(&c7).with(Recolours(&left, &right)).element()?.is_none()
    );
    Ok(())
}

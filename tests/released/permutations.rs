//! Permutations and their groups.

use super::*;

#[test]
fn permutations() -> Result<()> {
    let (g, h) = (Perm::from_images([1, 2, 0])?, Perm::from_cycles([[0, 1], [3, 4]])?);
    assert_eq!((g.to_string(), (&g * &h).to_string()), ("(1,2,3)".into(), "(2,3)(4,5)".into()));
    assert_eq!(Perm::from_fn(3, |i| (i + 1) % 3)?, g);
    assert_eq!((g.image(0), g.image(99), g.images(4), g.degree()), (1, 99, vec![1, 2, 0, 3], 3));
    assert_eq!((h.cycles(), h.cycle_type(), h.order(), h.sign()), (vec![vec![0, 1], vec![3, 4]], vec![2, 2], n(2), 1));
    assert_eq!((g.power(-1), g.conjugate(&h), h.moved_points().count()), (g.inverse(), p("(1,3,2)"), 4));
    assert!(!g.commutes_with(&h) && Perm::default().is_identity() && Perm::identity() < g && MAX_DEGREE >= 1 << 27);
    let mut product = g.clone() * h.clone() * &g;
    product *= &h;
    assert_eq!(product, [&g, &h, &g, &h].into_iter().product::<Perm>());
    refused(Perm::from_images([1, 1]));

    let (s3, s4, c2) = (groups::symmetric(3)?, groups::symmetric(4)?, groups::cyclic(2)?);
    let made = [
        groups::alternating(6)?,
        groups::dihedral(7)?,
        groups::abelian(&[4, 6])?,
        groups::perfect_shuffles(12)?,
        groups::cube(2)?,
        groups::direct_product([&s3, &s4])?,
        groups::wreath_product(&c2, &s4)?,
        groups::product_action(&s3, &c2)?,
    ];
    have_orders(&made, &[360, 14, 24, 7680, 88179840, 144, 384, 72]);
    assert_eq!(made[2].abelian_invariants()?, [2, 3, 4].map(n));

    let m11 = PermGroup::parse(["(1,2,3,4,5,6,7,8,9,10,11)", "(3,7,11,8)(4,10,5,6)"])?;
    assert_eq!((m11.degree(), m11.moved_points().len(), m11.orbits().len(), m11.transitivity()?), (11, 11, 1, 4));
    assert!(m11.is_transitive() && m11.is_primitive()? && !m11.is_regular()? && !m11.is_semiregular()?);
    assert!(m11.giant()?.is_none() && m11.block_system(0)?.is_none());
    let giant: Giant = made[0].giant()?.unwrap();
    assert!(giant.is_alternating() && giant.points() == [0, 1, 2, 3, 4, 5]);

    let d8 = PermGroup::parse(["(1,2,3,4)", "(1,3)"])?;
    let system: BlockSystem = d8.block_system_joining(0, 2)?;
    assert_eq!(d8.minimal_block_systems()?, [system.clone()]);
    assert!(system.blocks() == [[0, 2], [1, 3]] && system.block_size() == 2 && system.block_of(3) == Some(1));
    assert_eq!((system.apply(&p("(1,2,3,4)")), system.apply(&p("(1,2)"))), (Some(p("(1,2)")), None));
    has_order(&d8.action_on_blocks(&system)?.kernel()?, 4);
    has_order(&made[5].action_on_points(&[0, 1, 2])?.kernel()?, 24);
    assert_eq!(d8.suborbits(0)?.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 2]);
    assert_eq!(d8.orbital_graph(0, 2)?, [(0, 2), (1, 3), (2, 0), (3, 1)]);
    for (few, most) in [(sims_filter(s4.elements()?), 6), (jerrum_filter(s4.elements()?), 3)] {
        assert!(few.len() <= most && s4.sibling(few)?.equals(&s4)?);
    }

    let coxeter = PermGroup::parse(["(1,2)", "(2,3)", "(3,4)"])?;
    assert_eq!((coxeter.growth()?, coxeter.diameter()?), (vec![1, 3, 5, 6, 5, 3, 1], 6));
    assert_eq!(coxeter.optimal_word(&p("(1,4)"))?.unwrap().len(), 5);
    for table in [coxeter.short_words()?, ShortWords::new(&coxeter, 2)?] {
        assert_eq!((coxeter.evaluate(&table.word(&g)?.unwrap())?, table.word(&h)?), (g.clone(), None));
    }
    Ok(())
}

//! Groups and actions of a user's own.

use super::*;

#[test]
fn own_types() -> Result<()> {
    let (affine, generators) = (Affine(13), [(2, 0), (1, 1)]);
    laws::black_box(&affine, &generators)?;
    laws::group(&affine, &generators)?;
    laws::action(&affine, &generators, &OnResidues, &[0])?;
    assert_eq!((affine.power(&(2, 0), -1), affine.big_power(&(1, 1), &BigInt::from(27))), ((7, 0), (1, 1)));
    assert_eq!((affine.conjugate(&(1, 1), &(2, 0)), affine.commutator(&(1, 1), &(2, 0))), ((1, 2), (1, 1)));
    assert_eq!(Orbit::new(&affine, &generators, &OnRight, &(1, 0), &Control::new())?.len(), 156);

    let acting = Acting::new(affine.clone(), OnResidues, [0, 1])?;
    laws::faithful(&acting, &generators)?;
    assert_eq!(acting.inner().0, 13);
    let group = Subgroup::new(acting, generators)?;
    have_orders(&group.derived_series()?, &[156, 13, 1]);
    assert_eq!((group.element_order(&(2, 5))?, group.conjugacy_classes()?.len()), (n(12), 13));
    has_order(&group.sylow_subgroup(2)?, 4);
    has_order(&group.stabilizer(&OnSets, &vec![0, 1])?, 2);
    has_order(&Subgroup::new(Acting::regular(affine), generators)?, 156);

    let residues = Residues(60);
    laws::group(&residues, &[8, 18])?;
    laws::faithful(&residues, &[8, 18])?;
    let evens = Subgroup::new(residues.clone(), [8, 18])?;
    assert_eq!((evens.order()?, evens.chain()?.order(), evens.element_order(&8)?), (n(30), n(30), n(15)));
    assert!(evens.contains(&2)? && !evens.contains(&3)? && !evens.contains(&62)?);
    refused(Subgroup::new(residues, [61]));
    refused(evens.is_subgroup_of(&Subgroup::new(Residues(7), [1])?));

    let (s7, word) = (groups::symmetric(7)?, b"bananas".to_vec());
    laws::action(&Sym, s7.generators(), &OnWords, &[word.clone()])?;
    let from_the_left = action(|word: &Vec<u8>, g: &Perm| OnWords.act(&Sym, word, &g.inverse()));
    assert!(laws::action(&Sym, s7.generators(), &from_the_left, &[word.clone()]).is_err());
    assert_eq!(s7.orbit(&OnWords, &b"BANANAS".to_vec())?.len(), 420);
    refused(s7.orbit(&OnWords, &vec![]));
    has_order(&s7.stabilizer(&OnWords, &word)?, 12);
    let (least, g) = s7.least_image(&OnWords, &word)?;
    assert!(least == b"aaabnns" && OnWords.act(&Sym, &word, &g) == least);
    assert_eq!(OnWords.packing(&Sym, &[], &word).width(), 7);

    let enumeration: Enumeration<Sym, OnWords> = s7.enumeration(&OnWords, &word)?;
    assert_eq!(enumeration.spheres()?, s7.orbit(&OnWords, &word)?.spheres());
    let large: LargeOrbit<Sym, OnWords> = enumeration.with_schreier_vector().orbit()?;
    assert_eq!((large.len(), large.points().len(), large.spheres().iter().sum::<u64>()), (420, 420, 420));
    assert!(large.bytes() > 0 && large.contains(&least) && !large.contains(&b"ab".to_vec()));
    assert_eq!((large.point(0), large.position(&word), large.point(420)), (Some(word.clone()), Some(0), None));
    assert_eq!(OnWords.act(&Sym, &word, &large.transversal(&least)?.unwrap()), least);
    assert_eq!(OnWords.act(&Sym, &word, &s7.evaluate(&large.word(&least)?.unwrap())?), least);
    assert_eq!(Enumeration::new(&Sym, s7.generators(), &OnSets, &vec![0, 1, 2], &Control::new())?.orbit()?.len(), 35);

    // The orbit has 10¹¹ points, so this returns only if the shape is used.
    let half = groups::symmetric(40)?.stabilizer(&OnTeams, &Team((0..20).collect()))?;
    assert_eq!(half.order()?, n((1..=20).product()).pow(2));
    fn kind(shape: Shape<'_, Sym>) -> (u8, usize) {
        match shape {
            Shape::Opaque => (0, 0),
            Shape::Tuple(points) => (1, points.len()),
            Shape::Set(points) => (2, points.len()),
            Shape::TupleOfSets(sets) => (3, sets.len()),
            Shape::SetOfSets(sets) => (4, sets.len()),
            Shape::Element(g) => (5, g.degree()),
            _ => (6, 0),
        }
    }
    let (pair, sets, g) = (vec![0, 1], vec![vec![0, 1]], p("(1,3)"));
    let shapes = [
        OnWords.shape(&word),
        OnTuples.shape(&pair),
        OnSets.shape(&pair),
        OnTuplesOfSets.shape(&sets),
        OnSetsOfSets.shape(&sets),
        Conjugation.shape(&g),
    ];
    assert_eq!(shapes.map(kind), [(0, 0), (1, 2), (2, 2), (3, 1), (4, 1), (5, 3)]);
    Ok(())
}

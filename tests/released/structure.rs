//! Structure and automorphisms.

use super::*;

#[test]
fn structure() -> Result<()> {
    let s4 = groups::symmetric(4)?;
    let group = groups::wreath_product(&groups::symmetric(3)?, &groups::alternating(5)?)?;
    have_orders(&[group.radical()?, group.fitting_subgroup()?, group.socle()?, group.p_core(2)?], &[7776, 243, 243, 1]);
    have_orders(&group.minimal_normal_subgroups()?, &[243]);
    has_order(&group.radical_quotient()?.image()?, 60);
    has_order(&s4.quotient(&s4.socle()?)?.image()?, 6);
    let chief: Series<Sym> = group.chief_series()?;
    assert_eq!(
        (names(chief.factors()), chief.factorized_order()),
        (names(&["A5", "C2", "C2^4", "C3^5"]), vec![(2, 7), (3, 6), (5, 1)])
    );
    let bottom: &Factor<Sym> = &chief.factors()[3];
    assert_eq!((bottom.simple_group().prime(), bottom.multiplicity(), bottom.order()), (Some(3), 5, n(243)));
    has_order(&group.sibling(bottom.generators().cloned())?, 243);
    let series = s4.composition_series()?;
    have_orders(&series.terms()?, &[24, 12, 4, 2, 1]);
    assert!(series.homomorphism(1)?.kernel()?.equals(&series.term(2)?)?);
    let square = groups::wreath_product(&groups::symmetric(5)?, &groups::cyclic(2)?)?;
    let layers: RadicalSeries<Sym> = square.radical_series()?;
    have_orders(
        &[layers.radical().clone(), layers.socle_preimage().clone(), layers.permutation_kernel().clone()],
        &[1, 3600, 14400],
    );

    let simple: SimpleGroup = groups::mathieu(21)?.composition_factors()?[0];
    assert_eq!((simple.to_string(), simple.order(), simple.outer_order()), ("PSL(3,4)".into(), n(20160), 12));
    assert!(!simple.is_abelian() && simple.alternating_degree().is_none() && groups::mathieu(11)?.is_simple()?);
    assert_eq!(classical::psl(4, 2)?.composition_factors()?[0].alternating_degree(), Some(8));

    let a5 = groups::alternating(5)?;
    let classes: Vec<ConjugacyClass<Sym>> = a5.conjugacy_classes()?;
    let table: Vec<_> = classes.iter().map(|class| (class.element_order().clone(), class.size().clone())).collect();
    assert_eq!(table, [(1, 1), (2, 15), (3, 20), (5, 12), (5, 12)].map(|(order, size)| (n(order), n(size))));
    assert!(classes[3].contains(classes[3].representative())? && !classes[3].contains(classes[4].representative())?);
    has_order(&classes[1].centralizer()?, 4);

    let product = groups::product_action(&groups::symmetric(5)?, &groups::cyclic(2)?)?;
    let number = |kind| match kind {
        OnanScottType::Affine => 0,
        OnanScottType::AlmostSimple => 1,
        OnanScottType::Product => 2,
        OnanScottType::TwoRegular | OnanScottType::TwistedWreath | OnanScottType::Diagonal => 3,
        _ => 4,
    };
    assert_eq!([s4.onan_scott_type()?, a5.onan_scott_type()?, product.onan_scott_type()?].map(number), [0, 1, 2]);
    assert_eq!(OnanScottType::AlmostSimple.to_string(), "almost-simple");
    let large: LargeBase = product.large_base()?.unwrap();
    assert_eq!(
        (large.letters(), large.subset_size(), large.length(), large.natural_action().image()?.degree()),
        (5, 1, 2, 10)
    );

    let s6 = groups::symmetric(6)?;
    let all: AutomorphismGroup<Sym> = s6.automorphism_group()?;
    assert_eq!(
        (all.order(), all.inner_order()?, all.outer_order()?, all.group().order()?),
        (n(1440), n(720), n(2), n(720))
    );
    let g = p("(1,2,3)");
    let inner: Automorphism<Sym> = all.inner_automorphism(&g)?;
    assert_eq!((inner.apply(&p("(1,4)"))?, all.conjugating_element(&inner)?), (p("(2,4)"), Some(g)));
    assert!(
        all.contains(&inner)
            && inner.then(&inner.inverse()?)?.is_identity()
            && inner.as_homomorphism().kernel()?.is_trivial()
    );
    assert!(
        all.automorphism(inner.generator_images().to_vec())? == Some(inner.clone())
            && inner.image_of(&a5)?.equals(&a5)?
    );
    assert!(all.generators().iter().any(|a| all.conjugating_element(a).unwrap().is_none()));
    let whole: Subgroup<Aut<Sym>> = all.to_subgroup()?;
    assert_eq!((whole.index(&all.inner_subgroup()?)?, whole.orbit(&OnPoints, &p("(1,2)"))?.len()), (n(2), 30));
    have_orders(&[all.action_on_elements()?.0.image()?, all.action_on_classes()?.0.image()?], &[1440, 2]);
    assert_eq!(all.action_on_subgroups(&[a5.clone()])?.1.len(), 12);
    has_order(&classical::special_linear(2, 4)?.isomorphism(&a5)?.unwrap().image()?, 60);
    assert!(s4.isomorphism(&groups::dihedral(12)?)?.is_none());

    let gl32 = classical::general_linear(3, 2)?;
    let h1: FirstCohomology = gl32.first_cohomology(&gl32.module())?;
    assert_eq!((h1.dimension(), h1.cocycle_dimension(), h1.coboundary_dimension(), h1.basis().len()), (1, 4, 3, 1));
    let agl = classical::agl(3, 2)?;
    have_orders(&agl.complements(&agl.radical()?)?, &[168, 168]);
    Ok(())
}

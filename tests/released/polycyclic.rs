//! Polycyclic groups.

use super::*;

#[test]
fn polycyclic() -> Result<()> {
    let mut presentation = PcPresentation::named(["s", "r"])?.with_control(Control::new().with_seed(2));
    presentation.power(0, 2, [])?.power(1, 12, [])?.conjugate(1, 0, [(1, -1)])?.relator([
        (0, 1),
        (1, 1),
        (0, 1),
        (1, 1),
    ])?;
    assert!(
        presentation.len() == 2
            && !presentation.is_empty()
            && presentation.names() == ["s", "r"]
            && presentation.control().seed() == 2
    );
    assert!(presentation.inconsistency()?.is_none() && presentation.assume_consistent()?.order() == Some(n(24)));
    let d24: PcGroup = presentation.build()?.with_control(Control::new());
    let (s, r) = (d24.generator(0), d24.generator(1));
    assert!(
        d24.len() == 2
            && !d24.is_empty()
            && d24.names() == ["s", "r"]
            && d24.generators() == [s.clone(), r.clone()]
            && d24.control().seed() == 0
    );
    assert_eq!((d24.relative_order(1), d24.hirsch_length(), d24.element_order(&r)), (Some(&n(12)), 0, Some(n(12))));
    assert!(
        d24.power_relation(0).unwrap().is_identity()
            && d24.conjugate_relation(1, 0) == d24.inverse(&r)
            && d24.presentation().len() == 2
    );
    let g: PcElement = d24.collect([(1, 5), (0, 1)])?;
    d24.check(&g)?;
    assert_eq!(
        (g.to_string(), d24.display(&g).to_string(), g.depth(), g.exponent(1)),
        ("x1*x2^7".into(), "s*r^7".into(), Some(0), 7.into())
    );
    assert!(
        g == d24.element([1, -5])? && g == d24.collect_formula(&(Word::generator(1).power(5) * Word::generator(0)))?
    );
    let word: PcWord = [(0usize, 1i64), (1, 7)].into_iter().collect();
    assert!(
        word == g.word()
            && word == PcWord::from(&g)
            && word == PcWord::from(word.syllables().to_vec())
            && !word.is_empty()
    );
    assert_eq!((word.to_string(), word.display(d24.names()).to_string()), ("x1*x2^7".into(), "s*r^7".into()));
    for strategy in [pc::Strategy::FromLeft, pc::Strategy::FromRight, pc::Strategy::ToLeft] {
        let collection: Collection = d24.collect_by(strategy, [(1, 5), (0, 1)])?;
        assert!(collection.normal_form() == &g && collection.steps() > 0);
        assert_eq!(d24.collection_trace(strategy, [(1, 5), (0, 1)])?.last(), Some(&word));
    }

    let (whole, mirror) = (d24.whole().with_control(Control::new()), PcSubgroup::new(&d24, [s.clone()])?);
    let turns = whole.subgroup([r.clone()])?;
    assert!(
        turns.is_abelian()
            && turns.is_normal_in(&whole)?
            && mirror.normalizes(&turns)?
            && mirror.is_subgroup_of(&whole)?
    );
    assert!(
        mirror.closure(&[r.clone()])? == whole
            && whole.equals(&whole.sibling([g.clone(), r.clone()])?)?
            && whole.trivial_subgroup().is_trivial()
    );
    assert!(
        mirror.generators() == [s.clone()]
            && whole.induced_sequence().len() == 2
            && whole.arithmetic().len() == 2
            && whole.control().check().is_ok()
    );
    assert_eq!(
        (whole.index(&mirror)?, whole.relative_orders(), mirror.exponents(&r)?),
        (Some(n(12)), vec![Some(n(2)), Some(n(12))], None)
    );
    assert!(
        turns.contains(&turns.random(&mut Random::new(1)).unwrap())?
            && !whole.is_nilpotent()?
            && whole.abelian_invariants()? == [n(2), n(2)]
    );
    assert_eq!(turns.left_coset_representative(&g)?, turns.left_coset_representative(&s)?);
    let found = [
        whole.center()?,
        whole.centralizer(&mirror)?,
        whole.element_centralizer(&r)?,
        whole.normalizer(&mirror)?,
        turns.intersection(&mirror)?,
        whole.core(&mirror)?,
        whole.normal_closure(&mirror)?,
        whole.derived_subgroup()?,
        whole.commutator_subgroup(&turns)?,
        whole.sylow_subgroup(2)?,
        whole.hall_subgroup(&[3])?,
        whole.p_core(2)?,
        whole.fitting_subgroup()?,
        whole.socle()?,
        whole.stabilizer(&Conjugation, &s)?,
    ];
    assert_eq!(pc_orders(&found), [2, 4, 12, 4, 1, 1, 12, 6, 6, 8, 3, 4, 12, 6, 4]);
    assert_eq!(
        (pc_orders(&whole.derived_series()?), pc_orders(&whole.lower_central_series()?)),
        (vec![24, 6, 1], vec![24, 6, 3])
    );
    assert_eq!(
        (
            pc_orders(&whole.exponent_p_central_series(2)?),
            whole.chief_series()?.len(),
            whole.composition_series()?.len()
        ),
        (vec![24, 6, 3], 5, 5)
    );
    let other = mirror.conjugate(&r)?;
    assert!(mirror.conjugate(&whole.conjugating_element_of_subgroups(&mirror, &other)?.unwrap())? == other);
    assert!(
        whole.conjugating_element(&s, &g)?.is_none()
            && whole.transporter(&Conjugation, &r, &d24.inverse(&r))?.is_some()
    );
    assert_eq!(whole.orbit(&Conjugation, &s)?.len(), 6);
    let classes: Vec<PcClass> = whole.conjugacy_classes()?;
    assert!(
        classes.len() == 9
            && classes[0].representative().is_identity()
            && classes[8].element_order() == &n(12)
            && classes[8].size() == &n(2)
    );
    assert!(!classes[8].contains(&s)? && classes[8].centralizer()? == turns);
    let quotient: PcQuotient = whole.quotient(&found[0])?;
    assert!(
        quotient.group().order() == Some(n(12))
            && quotient.kernel() == &found[0]
            && turns.to_pc_group()?.group().order() == Some(n(12))
    );
    assert!(
        quotient.preimage_of(&quotient.image_of(&mirror)?)? == found[1]
            && found[1].contains(&quotient.preimage(&quotient.apply(&s)?)?)?
    );
    let generic: Subgroup<PcGroup> = whole.to_subgroup()?;
    assert!(PcSubgroup::try_from(&generic)? == whole && generic.automorphism_group()?.order() == n(48));
    has_order(&whole.faithful_action()?.image()?, 24);
    let coset = Coset::new(&g, 1);
    assert_eq!((coset.level(), coset.representative()), (1, &s));
    assert_eq!(generic.orbit(&OnPoints, &Coset::of_subgroup(&mirror))?.len(), 12);

    let s4 = groups::symmetric(4)?;
    let image = PcImage::new(&s4)?.unwrap();
    assert!(image.sequence().order() == n(24) && image.preimage(&image.apply(&p("(1,2,4)"))?)? == p("(1,2,4)"));
    assert!(
        image.image_of(image.source())? == image.group().whole() && PcImage::new(&groups::alternating(5)?)?.is_none()
    );
    has_order(&image.preimage_of(&image.group().whole().fitting_subgroup()?)?, 4);

    let heisenberg = PcPresentation::new(3).commutator(1, 0, [(2, 1)])?.build()?;
    let h = PcSubgroup::new(&heisenberg, [heisenberg.element([2])?, heisenberg.element([0, 3])?])?;
    assert_eq!((h.order(), h.hirsch_length(), heisenberg.whole().index(&h)?), (None, 3, Some(n(36))));
    assert_eq!(heisenberg.collect([(1, 1_000_000_000), (0, 1_000_000_000)])?.exponent(2), BigInt::from(10).pow(18));
    let klein_bottle =
        PcPresentation::new(2).conjugate(1, 0, [(1, -1)])?.inverse_conjugate(1, 0, [(1, -1)])?.build()?;
    assert_eq!(klein_bottle.whole().abelian_invariants()?, [n(0), n(2)]);
    let mut wrong = PcPresentation::new(2);
    wrong.power(0, 2, [])?.power(1, 5, [])?.conjugate(1, 0, [(1, 2)])?;
    let overlap: Overlap = wrong.inconsistency()?.unwrap();
    assert!(
        !overlap.word().is_empty() && overlap.results().is_some_and(|[a, b]| a != b) && !overlap.to_string().is_empty()
    );
    refused(wrong.build());
    let (repaired, images) = wrong.make_consistent()?;
    assert!(repaired.order() == Some(n(2)) && images[1].is_identity());

    let burnside = PQuotient::with_exponent(&Presentation::free(2), 2, 4)?.with_control(Control::new()).to_class(10)?;
    assert_eq!(
        (burnside.prime(), burnside.class(), burnside.ranks(), burnside.order()),
        (2, 5, vec![2, 3, 2, 3, 2], n(4096))
    );
    assert!(
        burnside.is_largest()
            && burnside.image_word(&Word::from_letters(&[1, 2]).power(4))?.is_empty()
            && burnside.group()?.len() == 12
    );
    assert_eq!(PQuotient::new(&Presentation::from(&d24), 2)?.to_class(5)?.order(), n(8));
    let cover = PCover::new(&PcPresentation::new(2).power(0, 2, [])?.power(1, 2, [])?.build()?)?;
    assert_eq!((cover.order(), cover.multiplicator().len(), cover.nucleus().len()), (n(32), 3, 3));
    assert_eq!(cover.generator_images().len(), cover.group()?.len());
    Ok(())
}

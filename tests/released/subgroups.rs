//! Subgroups, their chains, and homomorphisms.

use super::*;

#[test]
fn subgroups_and_chains() -> Result<()> {
    let (control, rng) = (Control::new(), &mut Random::new(1));
    let (s4, m11) = (groups::symmetric(4)?, groups::mathieu(11)?);
    let (v4, a4) = (s4.subgroup([p("(1,2)(3,4)"), p("(1,3)(2,4)")])?, s4.derived_subgroup()?);
    assert!(
        v4.is_abelian()
            && v4.is_normal_in(&s4)?
            && s4.normalizes(&v4)?
            && v4.is_subgroup_of(&a4)?
            && v4.is_nilpotent()?
    );
    assert!(s4.is_solvable()? && !s4.is_nilpotent()? && m11.is_perfect()? && s4.trivial_subgroup().is_trivial());
    assert!(v4.closure(&[p("(1,2,3)")])?.equals(&a4)? && s4.commutator_subgroup(&v4)?.equals(&v4)?);
    assert!(
        s4.normal_closure(&s4.sibling([p("(1,2)(3,4)")])?)?.equals(&v4)? && v4.conjugate(&p("(1,2)"))?.equals(&v4)?
    );
    assert!(s4.sibling(s4.small_generating_set()?)?.equals(&s4)? && s4.arithmetic() == &Sym);
    assert_eq!(
        (s4.index(&v4)?, s4.right_transversal(&v4)?.len(), s4.elements()?.collect::<HashSet<_>>().len()),
        (n(6), 6, 24)
    );
    have_orders(&s4.lower_central_series()?, &[24, 12]);
    refused(a4.subgroup([p("(1,2)")]));

    let fresh = || m11.sibling(m11.generators().to_vec()).unwrap();
    let told = [
        fresh().with_known_order(7920u32),
        fresh().assume_order(7920u32),
        fresh().assume_order_at_most(7920u32),
        fresh().assume_base(0..4),
        fresh().assume_inside(&m11)?,
        fresh().with_base([5, 2]),
    ];
    have_orders(&told, &[7920; 6]);
    assert_eq!(told[5].chain()?.base()[..2], [5, 2]);
    refused(fresh().with_known_order(15840u32).chain().map(Chain::order));

    let orbit: Orbit<Sym, OnPoints> = m11.orbit(&OnPoints, &0)?;
    assert_eq!((orbit.len(), orbit.points()[0], orbit.iter().count(), (&orbit).into_iter().count()), (11, 0, 11, 11));
    assert!(orbit.contains(&10) && orbit.position(&11).is_none() && orbit.parent(0).is_none());
    let (parent, generator) = orbit.parent(5).unwrap();
    assert_eq!(m11.generators()[generator].image(orbit.points()[parent]), orbit.points()[5]);
    assert_eq!((orbit.transversal(&7).unwrap().image(0), m11.evaluate(&orbit.word(&7).unwrap())?.image(0)), (7, 7));
    has_order(&m11.sibling(orbit.schreier_generators())?, 720);
    let on_bits: FnAction<u32, _> = action(|bits: &u32, g: &Perm| (0..6).map(|i| (bits >> i & 1) << g.image(i)).sum());
    assert_eq!(groups::cyclic(6)?.orbits_on(&on_bits, 0..64)?.len(), 14);
    let halves = vec![vec![0, 1], vec![2, 3]];
    assert_eq!((s4.orbit(&OnTuplesOfSets, &halves)?.len(), s4.orbit(&OnSetsOfSets, &halves)?.len()), (6, 3));
    assert_eq!((s4.orbit(&OnTuples, &vec![0, 1])?.len(), s4.orbit(&Conjugation, &p("(1,2,3)"))?.len()), (12, 8));
    has_order(&m11.stabilizer_by_orbit(&OnSets, &vec![1, 0])?, 144);
    has_order(&m11.pointwise_stabilizer(&[0, 1, 2])?, 8);
    assert!(m11.transporter_by_orbit(&OnSets, &vec![0, 1], &vec![5, 9])?.is_some());
    assert_eq!(m11.tuple_transporter(&[0, 1], &[5, 9])?.unwrap().images(2), [5, 9]);
    let cosets = OnCosets::new(&v4)?;
    assert_eq!(
        (s4.orbit(&cosets, &Perm::identity())?.len(), cosets.representative(&p("(1,2)"))),
        (6, cosets.representative(&p("(3,4)")))
    );

    let chain: Chain<Sym> = m11.chain()?.with_base(&[7, 3], &control)?;
    let g = m11.random(rng)?;
    assert_eq!(chain.levels().iter().map(|level| level.orbit().len()).collect::<Vec<_>>(), [11, 10, 9, 8]);
    assert!(chain.is_proved() && chain.contains(&chain.random(rng)) && chain.arithmetic() == &Sym);
    assert_eq!(
        (chain.tail(2).order(), chain.pointwise_stabilizer(&[4], &control)?.order(), Chain::trivial(&Sym).order()),
        (n(72), n(720), n(1))
    );
    let sifted: Sifted<Perm> = chain.sift(&g);
    assert!(sifted.is_member() && sifted.residue().is_identity() && !chain.sift(&p("(1,2)")).is_member());
    assert_eq!(
        (chain.element(sifted.positions()), chain.unrank(&chain.rank(&g).unwrap())),
        (Some(g.clone()), Some(g.clone()))
    );
    assert_eq!(
        chain.element_with_base_images(&chain.base().iter().map(|&b| g.image(b)).collect::<Vec<_>>()),
        Some(g.clone())
    );
    assert_eq!((chain.elements().count(), chain.tuple_transporter(&[0], &[4], &control)?.unwrap().image(0)), (7920, 4));
    assert_eq!(chain.with_generator(&p("(1,2,3)"), &control)?.order(), n(19958400));
    let level: &Level<Sym> = &chain.levels()[1];
    let points: &Points<u32> = level.orbit();
    assert_eq!(
        (*level.base_point(), level.position(&3), level.transversal(4).image(3)),
        (3, Some(0), *points.point(4))
    );
    assert!(
        level.depth() > 0
            && points[0] == 3
            && points.into_iter().count() == 10
            && level.generators().all(|g| g.image(7) == 7)
    );
    has_order(&m11.sibling(chain.generators().cloned())?, 7920);
    let strong: Vec<Perm> = chain.strong_generators().into_iter().cloned().collect();
    let rebuilt = Chain::from_strong_generators(&Sym, &chain.base(), &strong, &control)?;
    assert!(
        rebuilt.clone().verified(&control)?.is_some()
            && fp::todd_coxeter_schreier_sims(rebuilt.clone(), &control)?.is_some()
    );
    has_order(&m11.sibling_from_chain(rebuilt.assume_complete()), 7920);

    let sequence: PolycyclicSequence<Sym> = s4.polycyclic_sequence()?.unwrap();
    assert_eq!(
        (sequence.order(), sorted(sequence.relative_orders().to_vec()), sequence.layers()[0]),
        (n(24), vec![2, 2, 2, 3], 0)
    );
    assert_eq!(sequence.exponents(&sequence.elements()[1]), Some(vec![0, 1, 0, 0]));
    assert!(m11.polycyclic_sequence()?.is_none());

    let mut source = ProductReplacement::new(&Sym, m11.generators(), rng);
    assert!(m11.contains(source.sample())? && m11.contains(&source.next().unwrap())?);
    assert!(m11.contains(&random_subproduct(&Sym, m11.generators(), rng))?);
    has_order(&s4.sibling(random_normal_closure(&Sym, s4.generators(), &[p("(1,2,3)")], 5, 1e-12, &control)?)?, 12);
    let words = StrongWords::new(&m11)?;
    let word: StrongWord = words.encode(&g).unwrap();
    assert_eq!((words.decode(&words.multiply(&word, &word)), words.encode(&p("(1,2)"))), (Some(g.power(2)), None));
    let signs = Quotient::new(&s4, &a4)?;
    assert!(signs.equal(&p("(1,2)"), &p("(1,2,3,4)")) && !signs.is_identity(&p("(1,2)")));

    assert_eq!(m11.program(&[g.clone()])?.evaluate(&Sym, m11.generators(), &control)?, [g]);
    let mut program = Program::new(2);
    for step in
        [Instruction::Product(0, 1), Instruction::Inverse(2), Instruction::Power(3, 2.into()), Instruction::Identity]
    {
        program.push(step)?;
    }
    program.push_output(4)?;
    let operands = |step| match step {
        Instruction::Identity => 0,
        Instruction::Product(a, b) => a + b,
        Instruction::Inverse(a) | Instruction::Power(a, _) => a,
        _ => unreachable!(),
    };
    assert_eq!((program.inputs(), program.outputs(), program.steps().map(operands).sum::<usize>()), (2, &[4][..], 6));
    let program = formats::atlas::read(&formats::atlas::write(&program)?)?;
    assert_eq!(program.evaluate(&Sym, &[p("(1,2)"), p("(2,3)")], &control)?, [p("(1,3,2)")]);
    Ok(())
}

#[test]
fn homomorphisms() -> Result<()> {
    let s4 = PermGroup::parse(["(1,2,3,4)", "(1,2)"])?;
    let images = [p("(1,3)"), p("(2,3)")];
    assert!(Homomorphism::new(&s4, Sym, [p("(1,2,3)"), p("(1,2)")])?.is_none());
    for map in
        [Homomorphism::new(&s4, Sym, images.clone())?.unwrap(), Homomorphism::assume_images(&s4, Sym, images.clone())?]
    {
        let map = map.with_control(Control::new().with_seed(5));
        have_orders(&[map.source().clone(), map.image()?, map.kernel()?], &[24, 6, 4]);
        assert!(map.generator_images() == images && map.preimage(&p("(1,4)"))?.is_none());
        assert_eq!(map.apply(&map.preimage(&p("(1,2,3)"))?.unwrap())?, p("(1,2,3)"));
        has_order(&map.preimage_of(&map.image_of(&s4.subgroup([p("(1,2)")])?)?)?, 8);
        refused(map.apply(&p("(1,5)")));
    }
    let sign = Homomorphism::assume_rule(&s4, Sym, |g: &Perm| Ok(p(if g.sign() == 1 { "()" } else { "(1,2)" })))?;
    has_order(&sign.kernel()?, 12);
    let (map, pairs): Induced<Sym, Vec<u32>> = s4.induced_action(&OnSets, &[vec![0, 1]])?;
    assert!(pairs.len() == 6 && pairs[0] == [0, 1] && map.kernel()?.is_trivial());
    assert_eq!(s4.action_on_cosets(&s4.sylow_subgroup(2)?)?.1.len(), 3);

    let sl25 = classical::special_linear(2, 5)?;
    has_order(&sl25.faithful_action()?.image()?, 120);
    let image = PermutationImage::new(&sl25)?;
    let g = &image.source().generators()[0];
    assert_eq!(&image.preimage(&image.apply(g)?)?, g);
    has_order(&image.preimage_of(&image.group().center()?)?, 2);
    has_order(&image.image_of(&sl25.sylow_subgroup(2)?)?, 8);
    Ok(())
}

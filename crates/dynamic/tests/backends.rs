//! One group in all four backends, against each other and against facts that every group obeys.

use schreier::dynamic::{Action, Element, Group, Kind, Object};
use schreier::formats::Form;
use schreier::{BigUint, Control, Error, ErrorKind, Result};

/// GL(2,3) as matrices, as permutations, by a polycyclic presentation and by a finite one.
fn models() -> Result<[Group; 4]> {
    let matrices = Group::parse("GL(2,3)")?;
    let polycyclic = matrices.pc_image()?.expect("GL(2,3) is solvable").group().clone();
    let presented = matrices.chain_presentation()?.on_given_generators()?;
    Ok([matrices.faithful_action()?.image()?, matrices, polycyclic.into(), presented.into()])
}

fn order(group: &Group) -> u64 {
    group.order().expect("no limit").expect("a finite group").try_into().expect("a small group")
}

fn orders(groups: &[Group]) -> Vec<u64> {
    groups.iter().map(order).collect()
}

fn message<T>(outcome: Result<T>) -> String {
    let Err(error) = outcome else { panic!("an error was expected") };
    assert_eq!(error.kind(), ErrorKind::Input, "{error}");
    error.to_string()
}

#[test]
fn every_backend_finds_the_structure_of_gl_2_3() -> Result<()> {
    let models = models()?;
    assert_eq!(
        models.each_ref().map(Group::kind),
        [Kind::Permutation, Kind::Matrix, Kind::Polycyclic, Kind::Presented]
    );
    for group in &models {
        assert_eq!(orders(&group.derived_series()?), [48, 24, 8, 2, 1]);
        assert_eq!(orders(&group.lower_central_series()?), [48, 24]);
        assert_eq!(orders(&group.chief_series()?.terms()?), [48, 24, 8, 2, 1]);
        assert_eq!(
            orders(&[group.center()?, group.socle()?, group.fitting_subgroup()?, group.p_core(3)?]),
            [2, 2, 8, 1]
        );
        assert_eq!(group.abelian_invariants()?, [2u32.into()]);
        assert!(group.is_solvable()? && !group.is_nilpotent()? && !group.is_perfect()? && !group.is_abelian()?);
        assert_eq!(group.automorphism_group()?.order(), 48u32.into());
        assert_eq!(group.growth()?.iter().sum::<u64>(), 48);

        // The Sylow 2-subgroup is semidihedral, so its Frattini series has the orders 16, 4, 2, 1.
        let sylow = group.sylow_subgroup(2)?;
        assert_eq!(orders(&sylow.exponent_p_central_series(2)?), [16, 4, 2, 1]);
        assert_eq!(sylow.p_quotient(2, 2, None)?.order(), 8u32.into());
        assert_eq!(group.index(&sylow)?, Some(3u32.into()));
        assert!(sylow.is_subgroup_of(group)? && !sylow.is_normal_in(group)?);
        assert!(group.core(&sylow)?.equals(&group.fitting_subgroup()?)?);
        assert!(group.action_on_cosets(&sylow)?.0.kernel()?.equals(&group.core(&sylow)?)?);
    }
    Ok(())
}

#[test]
fn an_isomorphism_between_any_two_backends_is_one() -> Result<()> {
    let models = models()?;
    for (source, target) in models.iter().flat_map(|source| models.iter().map(move |target| (source, target))) {
        let images = source.isomorphism(target)?.expect("they are models of one group");
        assert!(target.sibling(images.clone())?.equals(target)?);
        let faithful = target.faithful_action()?;
        let permutations = images.iter().map(|g| faithful.apply(g)).collect::<Result<_>>()?;
        assert_eq!(order(&source.homomorphism(permutations)?.expect("a homomorphism").kernel()?), 1);
    }
    Ok(())
}

#[test]
fn classes_are_orbits_and_centralizers_are_stabilizers() -> Result<()> {
    for group in models()? {
        let classes = group.conjugacy_classes()?;
        assert_eq!(classes.len(), 8);
        for class in classes {
            let g = class.representative();
            assert_eq!(group.read_element(&group.write_element(&g)?)?, g);
            assert_eq!(group.element_order(&g)?.as_ref(), Some(class.element_order()));
            let object = Object::Element(g.clone());
            assert_eq!(&group.orbit_length(Action::Conjugation, &object)?, class.size());
            assert!(group.stabilizer(Action::Conjugation, &object)?.equals(&class.centralizer()?)?);
            for conjugate in group.orbit(Action::Conjugation, &object)?.points() {
                let x = group.transporter(Action::Conjugation, &object, conjugate)?.expect("they are conjugate");
                let Object::Element(h) = conjugate else { panic!("a class consists of elements") };
                assert!(group.equal(&group.multiply(&g, &x)?, &group.multiply(&x, h)?)?);
            }
        }
    }
    Ok(())
}

#[test]
fn every_action_obeys_the_orbit_stabilizer_theorem() -> Result<()> {
    use schreier::matrix::{Matrix, Subspace};
    let models = models()?;
    let plane = Matrix::try_from(models[1].identity())?;
    let mut cases = vec![
        (&models[0], Action::Points, Object::Point(0)),
        (&models[0], Action::Tuples, Object::Points(vec![2, 0])),
        (&models[0], Action::Sets, Object::Points(vec![2, 0])),
        (&models[0], Action::SetsOfSets, Object::Sets(vec![vec![3, 1], vec![0, 2]])),
        (&models[1], Action::Vectors, Object::Vector(plane.row(0))),
        (&models[1], Action::Lines, Object::Vector(plane.row(0))),
        (&models[1], Action::Subspaces, Object::Subspace(Subspace::span(&plane))),
    ];
    for group in &models {
        cases.push((group, Action::Right, Object::Element(group.identity())));
        cases.push((group, Action::Conjugation, Object::Element(group.generators().remove(0))));
        cases.push((group, Action::Subgroups, Object::Subgroup(group.sylow_subgroup(3)?)));
    }
    for (group, action, object) in cases {
        let orbit = group.orbit(action, &object)?;
        let length = orbit.points().len();
        assert_eq!(length as u64 * order(&group.stabilizer(action, &object)?), 48, "{action} in a {}", group.kind());
        assert_eq!(group.orbit_length(action, &object)?, length.into());
        assert_eq!(group.spheres(action, &object)?.iter().sum::<u64>(), length as u64);
        assert!(group.transporter(action, &object, &orbit.points()[length - 1])?.is_some());
        assert!(group.orbit_within(length, action, &object)?.is_some());
        assert!(group.orbit_within(length - 1, action, &object)?.is_none());
        assert_eq!(group.induced_action(action, &[object])?.1.len(), length);
    }
    Ok(())
}

#[test]
fn mixing_backends_is_an_input_error() -> Result<()> {
    let models = models()?;
    for group in &models {
        for other in models.iter().filter(|other| other.kind() != group.kind()) {
            let (own, foreign) = (group.identity(), other.identity());
            let expected = format!("an element of a {} cannot be used in a {}", other.kind(), group.kind());
            assert_eq!(message(group.contains(&foreign)), expected);
            assert_eq!(message(group.multiply(&own, &foreign)), expected);
            assert_eq!(message(group.write_element(&foreign)), expected);
            assert_eq!(message(group.sibling(vec![foreign.clone()])), expected);
            assert_eq!(message(group.orbit(Action::Conjugation, &Object::Element(foreign))), expected);
            let expected = format!("a {} cannot be used with a {}", other.kind(), group.kind());
            assert_eq!(message(group.centralizer(other)), expected);
            assert_eq!(message(group.normal_closure(other)), expected);
            assert_eq!(message(group.index(other)), expected);
        }
    }
    assert_eq!(message(models[1].orbit(Action::Sets, &Object::Point(0))), "a matrix group has no action on sets");
    assert_eq!(message(models[0].orbit(Action::Sets, &Object::Point(0))), "the action `sets` does not move a point");
    assert_eq!(message(models[3].orbits()), "the operation needs a permutation group, not a finitely presented group");
    Ok(())
}

#[test]
fn what_belongs_to_another_group_of_the_same_kind_is_refused() -> Result<()> {
    let strangers = ["GL(3,5)", "Pc< a, b, c, d, e, f, g | a^7, b^7 >", "<a, b, c, d | a, b, c, d^2>"];
    for (group, stranger) in models()?[1..].iter().zip(strangers) {
        let stranger = Group::parse(stranger)?;
        let g = stranger.generators().pop().expect("it has generators");
        message(group.inverse(&g));
        message(group.write_element(&g).and_then(|_| group.element_order(&g)));
        message(group.sibling(vec![g.clone()]));
        message(group.intersection(&stranger));
        message(group.program(std::slice::from_ref(&g)));
        for action in [Action::Conjugation, Action::Right] {
            message(group.orbit(action, &Object::Element(g.clone())));
            message(group.spheres(action, &Object::Element(g.clone())));
            message(group.stabilizer(action, &Object::Element(g.clone())));
        }
    }
    Ok(())
}

#[test]
fn the_infinite_dihedral_group_answers_what_it_can() -> Result<()> {
    for text in ["Pc< a, b | a^2, b^a = b^-1 >", "<a, b | a^2, b^a = b^-1>"] {
        let group = Group::parse(text)?;
        let translations = group.sibling(vec![group.read_element("b^3")?])?;
        assert_eq!(group.abelian_invariants()?, [2u32.into(), 2u32.into()]);
        assert_eq!(group.index(&translations)?, Some(6u32.into()));
        assert!(translations.contains(&group.read_element("a*b^6*a")?)?);
        assert!(!translations.contains(&group.read_element("b")?)?);
        assert_eq!(group.p_quotient(2, 3, None)?.order(), 16u32.into());
    }
    let group = Group::parse("Pc< a, b | a^2, b^a = b^-1 >")?;
    assert_eq!((group.order()?, group.derived_subgroup()?.order()?), (None, None));
    assert!(group.orbit_within(100, Action::Right, &Object::Element(group.identity()))?.is_none());
    assert_eq!(
        message(Group::parse("<a | >")?.center()),
        "the operation needs a finite group, and this one is infinite"
    );
    Ok(())
}

#[test]
fn a_wrong_known_order_is_found() -> Result<()> {
    for group in models()? {
        assert_eq!(order(&group.with_known_order(48u32.into())?), 48);
        message(group.with_known_order(BigUint::from(47u32)).and_then(|group| group.order()));
    }
    Ok(())
}

#[test]
fn subgroups_inherit_the_control() -> Result<()> {
    for group in models()? {
        let late = group.with_control(Control::new().with_timeout(std::time::Duration::ZERO));
        let object = Object::Element(late.identity());
        assert!(matches!(late.sibling(late.generators())?.orbit(Action::Right, &object), Err(Error::Deadline)));
        assert_eq!(group.orbit(Action::Right, &object)?.points().len(), 48);
    }
    Ok(())
}

#[test]
fn groups_and_programs_survive_a_round_trip() -> Result<()> {
    for group in models()? {
        let again = Group::parse(&group.write(Form::Json)?)?;
        assert_eq!((again.kind(), order(&again)), (group.kind(), 48));
        let elements: Vec<Element> = group.conjugacy_classes()?.iter().map(|class| class.representative()).collect();
        assert_eq!(group.evaluate_program(&group.program(&elements)?)?, elements);
    }
    Ok(())
}

//! Fields, matrices and matrix groups.

use super::*;

#[test]
fn matrices() -> Result<()> {
    let rng = &mut Random::new(2);
    let (f2, f3, f5, f9) = (Field::new(2)?, Field::new(3)?, Field::new(5)?, Field::new(9)?);
    let z = f9.root();
    refused(Field::new(6));
    assert_eq!((f9.order(), f9.characteristic(), f9.degree(), f9.prime_field(), f3.join(f9)?), (9, 3, 2, f3, f9));
    assert_eq!(
        (f9.mul(z, z), f9.power(z, 4), f9.sub(z, z), f9.inverse(z)),
        (f9.add(z, 1), f9.neg(1), 0, Some(f9.root_power(7)))
    );
    assert_eq!(
        (f9.element_order(z), f5.residue(-1), f9.convert(z, f3), f9.smallest_subfield([1, 2])),
        (Some(8), 4, None, f3)
    );
    assert!(f9.has_subfield(f3) && f9.random(rng) < 9 && f9.display(z).to_string() == "Z(3^2)");
    assert_eq!(f9.conway_polynomial().coefficients(), [2, 2, 1]);

    let a = Matrix::from_rows(f5, &[[1, 2], [3, 4]])?;
    let (one, vector) = (Matrix::identity(f5, 2), |entries: &[u32]| Vector::from_entries(f5, entries).unwrap());
    assert_eq!(a, Matrix::from_entries(f5, 2, 2, &[1u8, 2, 3, 4])?);
    assert_eq!(a, Matrix::from_fn(f5, 2, 2, |i, j| (2 * i + j + 1) as u32));
    assert_eq!(a, Matrix::from_vectors(f5, 2, a.row_vectors()));
    assert_eq!(
        (a.field(), a.rows(), a.columns(), a.get(1, 0), a.entries().sum::<u32>(), a.row(1)),
        (f5, 2, 2, 3, 10, vector(&[3, 4]))
    );
    assert_eq!((a.determinant()?, a.trace(), a.rank(), a.order()?, a.power(-1)?), (3, 0, 2, n(8), a.inverse()?));
    assert!(
        (&a * &a).is_scalar()
            && (a.clone() * &a.inverse()? * one.clone()).is_identity()
            && (&(&a + &-&a) - &Matrix::zero(f5, 2, 2)).is_zero()
    );
    assert_eq!(
        (a.transpose().to_string(), a.frobenius(1), a.smallest_field()),
        ("[[1,3],[2,4]]*Z(5)^0".into(), a.clone(), f5)
    );
    assert_eq!((a.tensor(&one).determinant()?, a.direct_sum(&one).submatrix(0..2, 0..2)), (4, a.clone()));
    assert_eq!(
        (a.select_rows(&[1, 0]).select_columns(&[1]).get(0, 0), a.over(Field::new(25)?)?.over(f5)?),
        (4, a.clone())
    );
    let mut b = Matrix::random(f5, 3, 1, rng);
    a.multiply_into(&a, &mut b);
    b.add_scalar(1);
    b.scale(2);
    b.add_scaled(&one, 1);
    assert_eq!(b, Matrix::scalar(f5, 2, 2));
    b.set(0, 1, 4);
    b.set_row(1, &vector(&[1, 2]));
    b.push_row(&Vector::zero(f5, 2));
    assert!(b.null_space().rows() == 2 && (&b.null_space() * &b).is_zero() && b.right_null_space().rows() == 1);
    b.echelonize();
    assert!(b == Matrix::from_rows(f5, &[[1, 2]])? && Matrix::random_invertible(f9, 4, rng).is_invertible());
    assert_eq!(Matrix::permutation(f5, 2, &p("(1,2)"))?.determinant()?, 4);

    let (v, w) = (Vector::from_fn(f5, 2, |i| i as u32 + 2), Vector::unit(f5, 2, 1));
    assert_eq!(
        (v.len(), v.get(1), v.leading(), v.dot(&v), v.field(), v.entries().collect::<Vec<_>>()),
        (2, 3, Some(0), 3, f5, vec![2, 3])
    );
    assert!(!v.is_empty() && (&(&v + &w) - &v) == w && (&v + &-&v).is_zero() && w < v && v.concat(&w).slice(2..4) == w);
    assert_eq!((v.over(Field::new(25)?)?.smallest_field(), v.to_string()), (f5, "[2,3]*Z(5)^0".into()));
    let (mut u, greased, solver) = (Vector::random(f5, 7, rng), Greased::new(&a), Solver::new(&a));
    v.multiply_into(greased.matrix(), &mut u);
    assert!(
        u == &v * &a && u == greased.apply(&v) && a.solve(&u) == Some(v.clone()) && solver.solve(&u) == Some(v.clone())
    );
    greased.apply_into(&w, &mut u);
    u.scale(2);
    u.add_scaled(&w, 1);
    u.set(0, 2);
    u.normalize();
    assert!(u == vector(&[1, 2]) && solver.image().is_full());

    let mut basis = Echelon::new(f5, 2);
    assert!(
        basis.insert(u.clone())
            && !basis.insert(vector(&[2, 4]))
            && basis.contains(&u)
            && basis.coordinates(&v).is_none()
    );
    assert_eq!((basis.rank(), basis.pivots(), basis.free_columns(), basis.basis()), (1, &[0][..], vec![1], &b));
    let (line, mut rest, mut again) = (basis.to_subspace(), v.clone(), v.clone());
    basis.reduce(&mut rest);
    line.reduce(&mut again);
    assert!(rest == vector(&[0, 4]) && again == rest);
    basis.insert_rows(a.clone());
    assert!(
        basis.is_full()
            && Echelon::from_rows(&a).to_subspace() == Subspace::full(f5, 2)
            && line.to_echelon().rank() == 1
    );
    assert!(line == Subspace::span(&b) && line == Subspace::from(b.clone()) && line.basis() == &b && line.contains(&u));
    assert_eq!((line.pivots(), line.free_columns(), line.sum(&line.image(&a)).dimension()), (vec![0], vec![1], 2));
    assert!(
        line.annihilator() == line
            && line.intersection(&line.image(&a)) == Subspace::zero(f5, 2)
            && line.contains_subspace(&line)
    );

    let (f, x, unit) = (a.characteristic_polynomial()?, Polynomial::x(f5), Polynomial::one(f5));
    assert!(
        f == Polynomial::new(f5, &[3, 0, 1])?
            && f == a.minimal_polynomial()?
            && f.is_irreducible()
            && f.evaluate_at(&a).is_zero()
    );
    assert_eq!(
        (f.field(), f.degree(), f.evaluate(1), f.derivative().monic(), f.to_string()),
        (f5, 2, 4, x.clone(), "x^2+3".into())
    );
    assert!(f.gcd(&x).is_one() && f.lcm(&x) == &f * &x && (&(&f + &x) - &x) == f && (&f * &x).div_rem(&f).1.is_zero());
    assert_eq!((x.power_mod(&n(8), &f), (&(&f * &f) * &x).factor()), (unit, vec![(x, 1), (f, 2)]));

    let shear = Matrix::from_rows(f5, &[[1, 1], [0, 1]])?;
    let sl25 = MatrixGroup::from_matrices([shear.transpose(), shear.clone()])?;
    let (gl, pgl) = (Gl::new(2, f5), Pgl::new(2, f5));
    assert!(
        sl25.arithmetic() == &gl
            && pgl.linear() == gl
            && gl.dimension() == 2
            && gl.field() == f5
            && pgl.normalize(&a * &a) == one
    );
    assert!(sl25.contains(&gl.power(&shear, 3))? && !sl25.contains(&a)? && !sl25.contains(&Matrix::zero(f5, 2, 2))?);
    refused(MatrixGroup::new(gl, [Matrix::zero(f5, 2, 2)]));
    assert_eq!(
        (sl25.orbit(&OnVectors, &v)?.len(), sl25.orbit(&OnLines, &v)?.len(), sl25.orbit(&OnSubspaces, &line)?.len()),
        (24, 6, 6)
    );
    assert_eq!((sl25.enumeration(&OnVectors, &v)?.orbit()?.len(), sl25.conjugacy_classes()?.len()), (24, 9));
    for point in [NaturalPoint::Vector(v.clone()), v.clone().into(), NaturalPoint::line(v.clone()), line.clone().into()]
    {
        let order = match &point {
            NaturalPoint::Vector(_) => 5,
            NaturalPoint::Line { vector, .. } if vector.get(0) == 1 => 20,
            NaturalPoint::Subspace(space) if space.dimension() == 1 => 20,
            _ => unreachable!(),
        };
        has_order(&sl25.pointwise_stabilizer(&[point])?, order);
    }
    let projective: ProjectiveGroup = sl25.projective()?;
    has_order(&projective, 60);
    let s3 = groups::symmetric(3)?;
    let made = [
        classical::general_linear(2, 3)?,
        classical::symplectic(4, 3)?,
        classical::general_unitary(2, 2)?,
        classical::special_unitary(3, 3)?,
        classical::permutation_matrices(&s3, 3, 2)?,
        classical::tensor_product(&sl25, &sl25)?,
        sl25.dual()?,
        sl25.over(Field::new(25)?)?,
        sl25.module().group()?,
    ];
    have_orders(&made, &[48, 51840, 18, 6048, 6, 7200, 120, 120, 120]);
    has_order(&classical::pgl(2, 7)?, 336);

    // The permutation module of S4 over GF(2) is uniserial, with factors of dimensions 1, 2, 1.
    let module = classical::permutation_matrices(&groups::symmetric(4)?, 4, 2)?
        .module()
        .with_control(Control::new().with_seed(3));
    assert_eq!(
        (module.field(), module.dimension(), module.control().seed(), module.composition_dimensions()?),
        (f2, 4, 3, vec![1, 1, 2])
    );
    let series: CompositionSeries = module.composition_series()?;
    let (socle, radical) = (module.socle()?, module.radical()?);
    assert_eq!(series.submodules().iter().map(Subspace::dimension).collect::<Vec<_>>(), [0, 1, 3, 4]);
    assert!(
        series.factors()[1].is_absolutely_irreducible()?
            && !module.is_irreducible()?
            && module.composition_factors()?.len() == 3
    );
    assert!(
        module.is_submodule(&module.proper_submodule()?.unwrap()) && module.minimal_submodule()? == Some(socle.clone())
    );
    assert_eq!(
        (module.minimal_submodules()?, module.maximal_submodules()?),
        (vec![socle.clone()], vec![radical.clone()])
    );
    assert_eq!(module.spin(&[Vector::from_entries(f2, &[1, 1, 0, 0])?])?, radical);
    assert_eq!(
        module.constituents()?.iter().map(|(factor, count)| (factor.dimension(), *count)).collect::<Vec<_>>(),
        [(1, 2), (2, 1)]
    );
    assert!(module.submodule(&radical)?.dual()?.isomorphism(&module.quotient(&socle)?)?.is_some());
    assert!(
        module.in_basis(series.basis())?.isomorphism(&module)?.is_some()
            && module.transpose().socle()? == radical.annihilator()
    );
    assert_eq!((module.endomorphisms()?.len(), module.homomorphisms(&module.tensor(&module)?)?.len()), (2, 5));
    assert_eq!(module.direct_sum(&module)?.over(Field::new(4)?)?.indecomposable_summands()?.len(), 2);
    let units: ModuleAutomorphisms = Module::new(f2, 3, [])?.automorphism_group()?;
    assert!(units.order() == n(168) && !module.generators().is_empty());
    has_order(&MatrixGroup::from_matrices(units.generators().to_vec())?, 168);
    Ok(())
}

//! Limits hold inside powers and large products, and points of another space do no harm.

use schreier_core::internal::within;
use schreier_core::{BigInt, BlackBox, Cancel, Control, Error, Faithful, Instruction, Program};
use schreier_matrix::{Gl, Matrix, NaturalPoint, Pgl, Vector, groups};

use crate::{gf, rng};

fn cancelled() -> Control {
    let cancel = Cancel::new();
    cancel.cancel();
    Control::new().with_cancel(&cancel)
}

#[test]
fn a_power_in_a_program_stops_midway() {
    let group = groups::general_linear(20, 7).unwrap();
    let (gl, g) = (group.arithmetic(), &group.generators()[1]);
    let exponent = BigInt::from(group.element_order(g).unwrap()) * BigInt::from(3).pow(1000);
    for (exponent, power) in [(&exponent + 1, g.clone()), (-&exponent - 1, gl.inverse(g))] {
        assert_eq!(gl.power_within(g, &exponent, &Control::new()), Ok(power.clone()));
        assert_eq!(gl.power_within(g, &exponent, &cancelled()), Err(Error::Cancelled));
        let mut program = Program::new(1);
        let value = program.push(Instruction::Power(0, exponent)).unwrap();
        program.push_output(value).unwrap();
        assert_eq!(program.evaluate(gl, std::slice::from_ref(g), &Control::new()), Ok(vec![power]));
        let too_small = Control::new().with_memory_limit(0);
        assert!(matches!(program.evaluate(gl, std::slice::from_ref(g), &too_small), Err(Error::Memory { .. })));
    }
}

#[test]
fn one_product_or_elimination_can_be_stopped() {
    let a = Matrix::random(gf(7), 300, 300, &mut rng());
    assert_eq!(within(&cancelled(), || Ok(&a * &a)), Err(Error::Cancelled));
    assert_eq!(within(&cancelled(), || Ok(a.rank())), Err(Error::Cancelled));
    assert_eq!(within(&cancelled(), || a.minimal_polynomial()), Err(Error::Cancelled));
    assert_eq!(within(&Control::new(), || Ok(a.rank())), Ok(a.transpose().rank()));
}

#[test]
fn a_product_in_bands_agrees_with_one_row_at_a_time() {
    for (order, n) in [(65_537, 450), (7, 1400)] {
        let mut rng = rng();
        let [a, b] = [(); 2].map(|()| Matrix::random(gf(order), n, n, &mut rng));
        let product = &a * &b;
        (0..n).step_by(7).chain([n - 1]).for_each(|i| assert_eq!(product.row(i), &a.row(i) * &b));
    }
}

#[test]
fn points_of_another_space_are_fixed_and_those_over_a_subfield_move() {
    let swap = Matrix::from_rows(gf(9), &[[0, 1], [1, 0]]).unwrap();
    let unit = |order, len, i| Vector::unit(gf(order), len, i);
    let points = [unit(9, 2, 0), unit(3, 2, 0), unit(5, 2, 0), unit(9, 3, 0)];
    let expected = [unit(9, 2, 1), unit(9, 2, 1), unit(5, 2, 0), unit(9, 3, 0)];

    let (pgl, mut images) = (Pgl::new(2, gf(9)), Vec::new());
    pgl.images(&points, &swap, &mut images);
    assert_eq!(images, expected);
    assert_eq!(points.each_ref().map(|point| pgl.image(point, &swap)), expected);

    let (gl, mut images) = (Gl::new(2, gf(9)), Vec::new());
    let (points, expected) = (points.map(NaturalPoint::from), expected.map(NaturalPoint::from));
    gl.images(&points, &swap, &mut images);
    assert_eq!(images, expected);
    assert_eq!(points.each_ref().map(|point| gl.image(point, &swap)), expected);
}

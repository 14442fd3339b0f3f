//! A matrix group keeps the field that its text declares.

use schreier_formats::{Form, Input, Reader};
use schreier_matrix::{Field, MatrixGroup, MatrixGroupExt};

use crate::{order, read};

fn field(input: &Input) -> u32 {
    MatrixGroup::try_from(input.clone()).unwrap().arithmetic().field().order()
}

fn over(order: u64) -> Reader {
    Reader::new().with_field(Field::new(order).unwrap())
}

#[test]
fn a_declared_field_is_kept() {
    for text in [
        r#"{"kind":"matrix","field":4,"generators":[[[0,1],[1,1]]]}"#,
        "1 4 2 2\n01\n11\n",
        "MatrixGroup< 2, GF(4) | [0,1, 1,1] >",
        "sub< GL(2,4) | [0,1, 1,1] >",
        "G := GL(2,4); a := G![0,1,1,1]; sub< G | a^2*a^-1 >",
        "m = matrix(GF(4), [[0,1],[1,1]])\nMatrixGroup([m*m])",
    ] {
        let input = read(text);
        // x² + x + 1 is irreducible over GF(2), and splits over GF(4).
        assert!(!MatrixGroup::try_from(input.clone()).unwrap().module().is_irreducible().unwrap(), "{text}");
        for form in [Form::Magma, Form::MeatAxe, Form::Json] {
            assert_eq!(field(&read(&input.write(form).unwrap())), 4, "{text} as {form}");
        }
    }
    assert_eq!(field(&Reader::new().read_all(&[("a", "[[0,1],[1,1]]*Z(2)"), ("b", "1 4 2 2\n01\n10\n")]).unwrap()), 4);
}

#[test]
fn gap_takes_the_smallest_field() {
    for text in ["[[0,1],[1,1]]*Z(4)^0", "Group(ImmutableMatrix(GF(4), [[0,1],[1,1]]*Z(4)^0))"] {
        assert_eq!(field(&read(text)), 2, "{text}");
    }
}

#[test]
fn a_given_field_overrides_the_text() {
    assert_eq!(field(&over(16).read("[[0,1],[1,1]]*Z(2)").unwrap()), 16);
    assert_eq!(field(&over(2).read("1 4 2 2\n01\n11\n").unwrap()), 2);
    assert_eq!(order(&over(3).read("[[1,1],[0,1]], [[1,0],[-1,1]]").unwrap()), "24");
    for (order, text) in [(2, "[[Z(4)]]"), (3, "[[Z(2)]]"), (3, "(1,2)"), (4, "[[1,2],[0,1]]")] {
        assert!(over(order).read(text).is_err(), "{text}");
    }
}

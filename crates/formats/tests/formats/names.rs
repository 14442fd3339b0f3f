//! Names and words that a writer could garble are read back as the same group.

use schreier_formats::{AnyGroup, Form, Input, atlas};
use schreier_fp::{Presentation, Word};
use schreier_pc::PcPresentation;

use crate::{order, read};

const FORMS: [Form; 4] = [Form::Plain, Form::Gap, Form::Magma, Form::Json];

const IDENTIFIERS: &str = "Z GF E F G c w e id Id One Comm Group Sym Order order Size Matrix matrix permutation integer \
    Permutation from import and or in end mod sub quo gap sage level Gen size gens _ x1 x2 end_ α IsPermGroup";

const OTHER_TEXTS: [&str; 12] =
    ["", "1", "2a", "a b", "a,b", "a\"); QUIT; #", "a\\", "a\nb", "a^2", "[a]", "a|b>", "x₁"];

#[test]
fn named_permutations_and_matrices() {
    for name in IDENTIFIERS.split(' ') {
        for generators in
            [r#""generators": [[2,3,1],[2,1,3]]"#, r#""field": 3, "generators": [[[1,1],[0,1]],[[1,0],[1,1]]]"#]
        {
            for names in [format!("[\"{name}\", \"other\"]"), format!("[\"other\", \"{name}\"]")] {
                let input = read(&format!("{{\"names\": {names}, {generators}}}"));
                for form in FORMS.into_iter().chain([Form::MeatAxe]) {
                    let again = read(&input.write(form).unwrap());
                    assert_eq!(again.write(Form::Gap), input.write(Form::Gap), "{name} as {form}");
                    assert!(again.names() == input.names() || !matches!(form, Form::Plain | Form::Json), "{name}");
                }
            }
        }
    }
}

#[test]
fn finite_presentations() {
    let [a, b] = Word::generators();
    for name in IDENTIFIERS.split(' ').chain(OTHER_TEXTS) {
        let other = if name == "x2" { "y" } else { "x2" };
        let presentation = Presentation::new([other, name], [a.power(2), b.power(3), b.conjugate(&a) * &b]).unwrap();
        for form in FORMS {
            let again = read(&Input::from(AnyGroup::from(&presentation)).write(form).unwrap());
            assert_eq!((order(&again), again.names()[0].as_str()), ("6".into(), other), "{name} as {form}");
            assert!(again.names()[1] == name || form == Form::Magma || OTHER_TEXTS.contains(&name), "{name} as {form}");
        }
    }
    assert_eq!(read("<end, end_ | end^2>").write(Form::Magma).unwrap(), "G := Group< end__,end_ | end__^2 >;\n");
}

#[test]
fn polycyclic_presentations() {
    for name in IDENTIFIERS.split(' ').chain(OTHER_TEXTS) {
        let mut presentation = PcPresentation::named(["y", name]).unwrap();
        presentation.power(0, 2, []).unwrap().power(1, 3, []).unwrap().conjugate(1, 0, [(1, 2)]).unwrap();
        for form in FORMS {
            match Input::from(AnyGroup::from(&presentation)).write(form) {
                Ok(text) => assert_eq!(order(&read(&text)), "6", "{name} as {form}"),
                Err(error) => assert!(OTHER_TEXTS.contains(&name) && error.to_string().contains("cannot be written")),
            }
        }
    }
    assert!(!read("Pc< in, b | in^2, b^in = b^-1 >").write(Form::Magma).unwrap().contains("in^"));
}

#[test]
fn deep_words() {
    let [a, b] = Word::generators();
    let commutator = (0..20_000).fold(a.clone(), |word, _| word.into_commutator(&b));
    let conjugate = (0..500).fold(a.clone(), |word, _| word.into_conjugate(&b));
    let input =
        Input::from(AnyGroup::from(Presentation::with_rank(2, [commutator.clone(), conjugate.clone()]).unwrap()));
    for form in FORMS {
        let again: Presentation = read(&input.write(form).unwrap()).try_into().unwrap();
        assert!(again.relators()[0] == commutator, "{form}");
        assert_eq!(again.relators()[1].syllables(), conjugate.syllables(), "{form}");
    }
}

#[test]
fn gap_gets_no_relative_order_of_one() {
    let text = read("Pc< a, b, c | a^2 = b, b^1 = c, c^3 >").write(Form::Gap).unwrap();
    assert!(text.contains("FromTheLeftCollector(2)") && text.contains("SetPower(c, 1, [2, 1])"), "{text}");
    assert_eq!(order(&read(&text)), "6");
}

#[test]
fn a_label_with_a_leading_zero_is_another_label() {
    // The comment makes the lines long enough for the reader of plain products.
    for label in ["01", "+1", "001"] {
        let program =
            |label| atlas::read(&format!("inp 2\nmu 1 2 {label}\nmu {label} 1 3\noup 2 1 3\n{}", "#".repeat(40)));
        assert_eq!(atlas::write(&program(label).unwrap()), atlas::write(&program("x").unwrap()));
    }
}

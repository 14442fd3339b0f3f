//! Variables that are given anew, again and again.

use schreier_core::{BigInt, Control, ErrorKind};
use schreier_formats::{Reader, read_group};
use schreier_fp::Presentation;

use crate::{plain, read};

const FREE: &str = "F := FreeGroup(\"a\", \"b\");; a := F.1;; b := F.2;; w := a;;";

#[test]
fn a_growing_word_is_not_copied() {
    for end in [";;", "\n"] {
        let text = format!("{FREE} {} G := F / [w];", format!("w := w^b{end}").repeat(30_000));
        let reader = Reader::new().with_control(Control::new().with_memory_limit(64 << 20));
        let group: Presentation = reader.read(&text).unwrap().try_into().unwrap();
        let expected = [(1, -30_000), (0, 1), (1, 30_000)].map(|(generator, power)| (generator, BigInt::from(power)));
        assert_eq!(group.relators()[0].syllables().unwrap(), expected);
    }
}

#[test]
fn a_word_that_is_used_again_is_still_there() {
    for statement in ["w := w*b*w", "w := w*b* # ;\n w", "w := (w*b\n*w)", "v := w*b;; w := v*w", "w := w*b /* ; */ *w"]
    {
        assert_eq!(plain(&read(&format!("{FREE} {statement};; G := F / [w];"))), "Group< a,b | a*b*a >", "{statement}");
    }
}

#[test]
fn doubling_lists_are_refused_early() {
    let error = read_group(&format!("l := [];; {} Group((1,2));", "l := [l,l];;".repeat(40))).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("copied"), "{error}");
}

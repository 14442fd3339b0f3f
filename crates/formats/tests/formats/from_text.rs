//! Texts parsed straight into presentations.

use schreier::ErrorKind;
use schreier::prelude::*;

#[test]
fn presentations_have_the_orders_of_their_groups() -> schreier::Result<()> {
    for n in 3..10u32 {
        let order = Some(BigUint::from(2 * n));
        assert_eq!(Presentation::parse(&format!("Group< a, b | a^2, b^{n}, (a*b)^2 >"))?.order()?, order);
        assert_eq!(PcGroup::parse(&format!("PolycyclicGroup< a, b | a^2, b^{n}, b^a = b^{} >", n - 1))?.order(), order);
    }
    Ok(())
}

#[test]
fn another_kind_of_group_is_named() {
    let message = |error: schreier::Error| error.to_string();
    assert_eq!(
        Presentation::parse("SL(2,3)").map(drop).map_err(message),
        Err("the text is a matrix group, not a finitely presented group".into())
    );
    assert_eq!(
        PcGroup::parse("<a | a^2>").map(drop).map_err(message),
        Err("the text is a finitely presented group, not a polycyclic group".into())
    );
}

#[test]
fn only_a_group_must_be_consistent() -> schreier::Result<()> {
    let text = "Pc< a, b | a^2, b^7, b^a = b^2 >";
    assert!(PcPresentation::parse(text)?.inconsistency()?.is_some());
    assert_eq!(PcGroup::parse(text).map(drop).map_err(|error| error.kind()), Err(ErrorKind::Input));
    Ok(())
}

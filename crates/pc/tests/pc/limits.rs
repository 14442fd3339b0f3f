//! Limits hold inside one product and on long presentations, and leave the group usable.

use num_bigint::BigInt;
use schreier_core::internal::power_within;
use schreier_core::{BlackBox, Cancel, Control, Error, Faithful, Result};
use schreier_fp::Word;
use schreier_pc::{Coset, PcGroup, PcPresentation, PcSubgroup};

use crate::support::{dihedral_16, random_word, rng, unitriangular};

fn cancelled() -> Control {
    let cancel = Cancel::new();
    cancel.cancel();
    Control::new().with_cancel(&cancel)
}

fn is_out_of_memory<T>(result: Result<T>) -> bool {
    matches!(result, Err(Error::Memory { .. }))
}

fn elementary(rank: usize, prime: u32) -> PcPresentation {
    let mut presentation = PcPresentation::new(rank);
    (0..rank).for_each(|i| _ = presentation.power(i, prime, []).unwrap());
    presentation
}

#[test]
fn products_that_were_cut_short_leave_no_trace() {
    for modulus in [Some(3), Some(11), Some(1000), None] {
        let fresh = || unitriangular(13, modulus).0.presentation().assume_consistent().unwrap();
        let (group, untouched, mut rng) = (fresh(), fresh(), rng(1));
        let word = random_word(group.len(), 400, 5, &mut rng);
        let g = untouched.collect(word.clone()).unwrap();
        // Each attempt stops a little further into the filling of the tables.
        for _ in 0..20 {
            let endless = group.with_control(cancelled()).within(|| -> Result<()> {
                loop {
                    assert_eq!(group.multiply(&g, &g), untouched.multiply(&g, &g));
                }
            });
            assert_eq!(endless, Err(Error::Cancelled));
        }
        assert_eq!(group.collect(word), Ok(g.clone()));
        assert_eq!(group.with_control(cancelled()).power(&g, 100), untouched.power(&g, 100));
    }
}

#[test]
fn checked_arithmetic_agrees_with_plain_and_stops() {
    for modulus in [Some(5), None] {
        let (group, mut rng) = (unitriangular(5, modulus).0, rng(2));
        let [g, h] = [(); 2].map(|()| group.collect(random_word(group.len(), 30, 4, &mut rng)).unwrap());
        let exponent = -BigInt::from(7).pow(120);
        let word = (Word::generator(0) * Word::generator(1)).power(exponent.clone());
        let (product, images) = (group.multiply(&g, &h), [g.clone(), h.clone()]);
        let power = group.big_power(&product, &exponent);
        assert_eq!(group.checked_product(&g, &h), Ok(product.clone()));
        assert_eq!(group.checked_power(&product, &exponent), Ok(power.clone()));
        assert_eq!(group.checked_value(&word, &images), Ok(power));
        let stopped = group.with_control(cancelled());
        assert_eq!(stopped.checked_product(&g, &h), Err(Error::Cancelled));
        assert_eq!(stopped.checked_value(&word, &images), Err(Error::Cancelled));
        assert_eq!(power_within(&group, &g, &exponent, &cancelled()), Err(Error::Cancelled));
        // The hook itself does not look before it starts.
        assert_eq!(group.power_within(&g, &exponent.pow(1000), &cancelled()), Err(Error::Cancelled));
    }
}

#[test]
fn long_presentations_obey_the_memory_limit() {
    let small = Control::new().with_memory_limit(1 << 20);
    assert!(is_out_of_memory(PcPresentation::new(10_000).with_control(small.clone()).build()));
    let wide = elementary(300, 257).assume_consistent().unwrap();
    assert!(is_out_of_memory(wide.with_control(small.clone()).checked_whole()));
    assert!(is_out_of_memory(PcSubgroup::new(&wide.with_control(small.clone()), wide.generators())));
    assert!(is_out_of_memory(wide.with_control(small.clone()).checked_relators()));
    let whole = elementary(300, 2).build().unwrap().whole();
    assert!(is_out_of_memory(whole.with_control(small.clone()).composition_series()));
    assert!(is_out_of_memory(whole.with_control(small).chief_series()));
    assert_eq!(whole.composition_series().unwrap().len(), 301);
}

#[test]
fn the_tables_of_a_collector_count() {
    let presentation = unitriangular(12, Some(7)).0.presentation();
    assert!(is_out_of_memory(presentation.with_control(Control::new().with_memory_limit(40_000)).build()));
}

#[test]
fn the_abelian_test_stops() {
    let whole = elementary(50, 3).build().unwrap().whole();
    assert_eq!(whole.with_control(cancelled()).try_is_abelian(), Err(Error::Cancelled));
    assert!(whole.with_control(cancelled()).is_abelian());
    assert_eq!(dihedral_16().whole().try_is_abelian(), Ok(false));
}

#[test]
fn a_coset_of_another_presentation_is_fixed() {
    let unitriangular = |n, modulus| unitriangular(n, modulus).0;
    let groups: [PcGroup; 6] = [
        dihedral_16(),
        unitriangular(4, Some(3)),
        unitriangular(4, Some(7)),
        unitriangular(13, Some(2)),
        unitriangular(3, None),
        unitriangular(4, Some(1000)),
    ];
    let mut foreign = 0;
    for (group, other) in itertools::iproduct!(&groups, &groups) {
        let h = other.element(vec![-1; other.len()]).unwrap();
        let subgroup = PcSubgroup::new(other, [other.generator(0)]).unwrap();
        for point in [Coset::new(&h, other.len()), Coset::of_subgroup(&subgroup)] {
            let (g, mut images) = (group.generator(1), Vec::new());
            group.images(std::slice::from_ref(&point), &g, &mut images);
            assert_eq!(images, [group.image(&point, &g)]);
            assert_eq!(images[0] == point, group.normalize_point(&point).is_err());
            foreign += usize::from(images[0] == point);
        }
    }
    assert!(foreign > 50);
}

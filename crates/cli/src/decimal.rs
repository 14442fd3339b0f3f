//! Large numbers in decimal, under a control.

use num_integer::Integer;
use schreier::{BigUint, Control, Result};

/// A number of this many digits is converted in about a millisecond.
const PIECE_DIGITS: usize = 1 << 13;

/// The digits of `n`. It is halved by powers of ten until the pieces are short, with a look at `control` each time.
pub(crate) fn decimal(n: &BigUint, control: &Control) -> Result<String> {
    // A digit holds over three bits.
    if n.bits() <= 3 * PIECE_DIGITS as u64 {
        return Ok(n.to_string());
    }
    // powers[k] is 10^(PIECE_DIGITS·2^k), and n is below the square of the last.
    let mut powers = vec![BigUint::from(10u8).pow(PIECE_DIGITS as u32)];
    while let Some(last) = powers.last().filter(|last| 2 * (last.bits() - 1) < n.bits()) {
        control.check()?;
        powers.push(last * last);
    }
    let mut digits = String::new();
    append(n, &powers, &mut digits, control)?;
    Ok(digits)
}

/// Appends `n` as 2^k pieces, for k `powers`. Zeros that would lead `digits` are left out.
fn append(n: &BigUint, powers: &[BigUint], digits: &mut String, control: &Control) -> Result<()> {
    control.check()?;
    let Some((power, lower)) = powers.split_last() else {
        let piece = n.to_string();
        if digits.is_empty() {
            *digits += piece.trim_start_matches('0');
        } else {
            *digits += &("0".repeat(PIECE_DIGITS - piece.len()) + &piece);
        }
        return Ok(());
    };
    let (high, low) = n.div_rem(power);
    append(&high, lower, digits, control)?;
    append(&low, lower, digits, control)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_those_of_the_plain_conversion() {
        for exponent in [0, 1, 2, 3, 4, 8].map(|pieces| pieces * PIECE_DIGITS as u32) {
            let (ten, three) = (BigUint::from(10u8).pow(exponent), BigUint::from(3u8).pow(2 * exponent));
            for n in [&ten - 1u8, &ten + 1u8, &ten * 7u8 + &three, ten, three] {
                assert_eq!(decimal(&n, &Control::new()).unwrap(), n.to_string());
            }
        }
    }

    #[test]
    fn a_long_conversion_obeys_the_deadline() {
        let control = Control::new().with_timeout(std::time::Duration::ZERO);
        assert_eq!(decimal(&(BigUint::from(1u8) << 100_000), &control), Err(schreier::Error::Deadline));
    }
}

//! The first and last digits of a number, without converting all of it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint, Sign};

use super::{big, low_word};

/// Numbers up to this many digits are written whole by [`short`].
const WHOLE_DIGITS: usize = 24;
const END_DIGITS: usize = 18;
/// More than the sizes of number in one failed condition.
const POWERS_KEPT: usize = 16;

/// The ends of a decimal expansion. Both hold every digit when the number is short.
struct Ends {
    head: String,
    tail: String,
    digits: u64,
}

fn exact_ends(n: &BigUint) -> Ends {
    let head = n.to_string();
    Ends {
        digits: head.len() as u64,
        tail: head.clone(),
        head,
    }
}

/// 5^exponent as mantissa · 2^shift, rounded down to 384 bits.
fn rough_power_of_five(exponent: u64) -> (BigUint, u64) {
    let (mut mantissa, mut shift) = (big(1), 0);
    for bit in (0..64).rev() {
        mantissa = &mantissa * &mantissa * if exponent >> bit & 1 == 1 { 5u32 } else { 1 };
        let excess = mantissa.bits().saturating_sub(384);
        mantissa >>= excess;
        shift = 2 * shift + excess;
    }
    (mantissa, shift)
}

/// n / 10^dropped. The power is kept, since a report may show a round number, or its like, a thousand times.
fn exact_head(n: &BigUint, dropped: u64) -> BigUint {
    thread_local! {
        static POWERS_OF_FIVE: RefCell<BTreeMap<u64, BigUint>> = const { RefCell::new(BTreeMap::new()) };
    }
    POWERS_OF_FIVE.with_borrow_mut(|powers| {
        if powers.len() >= POWERS_KEPT {
            powers.clear();
        }
        (n >> dropped)
            / &*powers
                .entry(dropped)
                .or_insert_with(|| num_traits::Pow::pow(big(5), dropped))
    })
}

fn ends(n: &BigUint) -> Ends {
    if n.bits() <= 2048 {
        return exact_ends(n);
    }
    let dropped = (n.bits() as f64 * std::f64::consts::LOG10_2) as u64 - 60;
    let (mantissa, shift) = rough_power_of_five(dropped);
    let mut head = ((n >> (shift + dropped)) / mantissa).to_string();
    // The estimate is off by at most one, which reaches the head only through a run of 0s or 9s.
    let guard = &head[END_DIGITS..head.len() - 2];
    if guard.bytes().all(|digit| digit == b'0') || guard.bytes().all(|digit| digit == b'9') {
        head = exact_head(n, dropped).to_string();
    }
    let tail = low_word(&(n % 10u64.pow(END_DIGITS as u32)));
    Ends {
        digits: dropped + head.len() as u64,
        head,
        tail: format!("{tail:0END_DIGITS$}"),
    }
}

impl Ends {
    fn joined(&self, kept: usize) -> String {
        let tail = (kept / 2).min(END_DIGITS);
        let head = (kept - kept / 2).min(END_DIGITS);
        format!(
            "{}…{}",
            &self.head[..head],
            &self.tail[self.tail.len() - tail..]
        )
    }
}

/// `part` / `whole`, well enough to draw.
pub fn fraction(part: &BigUint, whole: &BigUint) -> f64 {
    let excess = whole.bits().max(part.bits()).saturating_sub(60);
    low_word(&(part >> excess)) as f64 / low_word(&(whole >> excess)).max(1) as f64
}

pub fn digit_count(n: &BigUint) -> u64 {
    ends(n).digits
}

/// `n` whole, or as head…tail with its digit count.
pub fn short(n: &BigUint) -> String {
    let ends = ends(n);
    if ends.digits <= WHOLE_DIGITS as u64 {
        ends.head
    } else {
        format!("{} ({} digits)", ends.joined(12), ends.digits)
    }
}

pub fn listed(numbers: &[BigUint]) -> String {
    numbers.iter().map(short).collect::<Vec<_>>().join(", ")
}

pub fn short_signed(n: &BigInt) -> String {
    let sign = if n.sign() == Sign::Minus { "−" } else { "" };
    format!("{sign}{}", short(n.magnitude()))
}

/// `n` in at most `width` characters, for a column of a table.
pub fn fitted(n: &BigUint, width: usize) -> String {
    let ends = ends(n);
    let width = width.max(3);
    if ends.digits <= width as u64 && ends.head.len() as u64 == ends.digits {
        ends.head
    } else {
        ends.joined(width - 1)
    }
}

/// `2³` for base 2 and exponent 3; a long exponent stays on the line.
pub fn superscript(exponent: impl ToString) -> String {
    let digits = exponent.to_string();
    if digits.len() > 7 || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return format!("^{digits}");
    }
    respell(&digits, SUPERSCRIPTS)
}

/// `2³` or `7`.
pub fn prime_power(prime: &BigUint, exponent: u64) -> String {
    if exponent == 1 {
        short(prime)
    } else {
        format!("{}{}", short(prime), superscript(exponent))
    }
}

pub fn subscript(index: impl ToString) -> String {
    let digits = index.to_string();
    if digits.len() > 9 || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return format!("({digits})");
    }
    respell(&digits, SUBSCRIPTS)
}

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

fn respell(digits: &str, alphabet: [char; 10]) -> String {
    digits
        .bytes()
        .map(|digit| alphabet[usize::from(digit - b'0')])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::random_bits;

    #[test]
    fn ends_match_the_full_expansion() {
        let mut rng = fastrand::Rng::with_seed(1);
        let round = big(10).pow(900);
        let random = (0..200).map(|i| random_bits(&mut rng, 90 + 37 * i));
        for n in random.chain([&round - 1u32, &round + 1u32, round.clone()]) {
            let whole = n.to_string();
            let expected = format!(
                "{}…{} ({} digits)",
                &whole[..6],
                &whole[whole.len() - 6..],
                whole.len()
            );
            assert_eq!(short(&n), expected);
        }
    }

    #[test]
    fn fitted_keeps_to_its_width() {
        assert_eq!(fitted(&big(1234567), 7), "1234567");
        assert_eq!(fitted(&big(12345678), 7), "123…678");
    }
}

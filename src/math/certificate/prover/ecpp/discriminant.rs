//! Negative fundamental discriminants, cheapest first, and their reduced quadratic forms.

use num_integer::Integer;

use crate::math::arithmetic::sieve::SMALL_PRIMES;

#[derive(Clone, Debug)]
pub struct Discriminant {
    /// |D|.
    pub size: u64,
    /// The prime discriminants whose product is D: −4, ±8, and ±p ≡ 1 (mod 4).
    pub primes: Vec<i64>,
    /// The number of classes in a genus, which is the degree of the polynomial to be solved.
    pub degree: u64,
}

/// ax² + bxy + cy².
#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub a: u64,
    pub b: u64,
    pub c: u64,
}

impl Form {
    /// Whether (a, −b, c) is a second reduced form.
    pub fn has_mirror(self) -> bool {
        self.b != 0 && self.b != self.a && self.a != self.c
    }
}

impl Discriminant {
    /// The reduced forms with b ≥ 0.
    pub fn forms(&self) -> Vec<Form> {
        let with_a = |a: u64| {
            (0..=a)
                .filter(move |b| (b * b + self.size).is_multiple_of(4 * a))
                .map(move |b| Form {
                    a,
                    b,
                    c: (b * b + self.size) / (4 * a),
                })
        };
        (1..=(self.size / 3).isqrt())
            .flat_map(with_a)
            .filter(|form| form.c >= form.a)
            .collect()
    }

    /// A bit for each prime discriminant whose character is −1 on the form.
    pub fn genus(&self, form: Form) -> usize {
        let is_negative = |prime: i64| {
            let p = prime.unsigned_abs();
            let represented = if form.a.gcd(&p) == 1 { form.a } else { form.c };
            !is_residue(prime, represented % p)
        };
        self.primes
            .iter()
            .enumerate()
            .map(|(bit, &prime)| usize::from(is_negative(prime)) << bit)
            .sum()
    }
}

/// Whether the Kronecker symbol (prime/m) is 1, given m modulo the size of the prime discriminant.
pub fn is_residue(prime: i64, m: u64) -> bool {
    match prime {
        -4 => m == 1,
        8 => m == 1 || m == 7,
        -8 => m == 1 || m == 3,
        _ => {
            let (p, half) = (prime.unsigned_abs(), prime.unsigned_abs() / 2);
            (0..=half.ilog2()).rev().fold(1, |power, bit| {
                power * power % p * if half >> bit & 1 == 1 { m } else { 1 } % p
            }) == 1
        }
    }
}

/// Those with |D| and degree up to the limits. Each new prime costs a square root, and each degree a
/// longer search for a root, so they are ordered by both.
pub fn table(largest: u64, largest_degree: u64) -> Vec<Discriminant> {
    let class_numbers = class_numbers(largest);
    let mut table = Vec::new();
    let mut pending: Vec<(Vec<i64>, usize)> = [vec![], vec![-4], vec![8], vec![-8]]
        .map(|primes| (primes, 1))
        .into();
    while let Some((primes, next)) = pending.pop() {
        let value: i64 = primes.iter().product();
        for (index, &p) in SMALL_PRIMES
            .iter()
            .enumerate()
            .skip(next)
            .take_while(|&(_, &p)| value.unsigned_abs() * u64::from(p) <= largest)
        {
            let signed = if p % 4 == 1 {
                i64::from(p)
            } else {
                -i64::from(p)
            };
            pending.push(([&primes[..], &[signed]].concat(), index + 1));
        }
        if value < 0 {
            let degree =
                u64::from(class_numbers[value.unsigned_abs() as usize]) >> (primes.len() - 1);
            table.extend((degree <= largest_degree).then_some(Discriminant {
                size: value.unsigned_abs(),
                primes,
                degree,
            }));
        }
    }
    let cost = |it: &Discriminant| {
        it.degree * it.degree * 24
            + it.primes.last().map_or(0, |prime| prime.unsigned_abs())
            + it.size / 512
    };
    table.sort_by_key(|discriminant| (cost(discriminant), discriminant.size));
    table
}

/// The number of reduced forms of each |D|, which for a fundamental D is its class number.
fn class_numbers(largest: u64) -> Vec<u16> {
    let mut counts = vec![0u16; largest as usize + 1];
    for a in 1..=(largest / 3).isqrt() {
        for b in 0..=a {
            for (c, size) in (a..).zip((4 * a * a - b * b..=largest).step_by(4 * a as usize)) {
                counts[size as usize] += 1 + u16::from(Form { a, b, c }.has_mirror());
            }
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn class_number_one_is_the_nine_heegner_discriminants() {
        let mut sizes: Vec<u64> = table(10_000, 1)
            .iter()
            .filter(|it| it.primes.len() == 1)
            .map(|it| it.size)
            .collect();
        sizes.sort_unstable();
        assert_eq!(sizes, [3, 4, 7, 8, 11, 19, 43, 67, 163]);
        // There are 65 known fundamental discriminants with one class in each genus.
        assert_eq!(table(10_000, 1).len(), 65);
    }
}

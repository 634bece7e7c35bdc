use super::*;
use crate::math::arithmetic::random_bits;

/// One modulus for each way of multiplying.
fn moduli(rng: &mut fastrand::Rng) -> Vec<BigUint> {
    let mut moduli = vec![big(1), big(2), big(10_007), big(u64::MAX)];
    moduli.push(random_bits(rng, 200) << 1);
    moduli.push(random_bits(rng, 200) | big(1));
    moduli
}

#[test]
fn powers_and_products_agree_with_division() {
    let mut rng = fastrand::Rng::with_seed(1);
    for n in moduli(&mut rng) {
        let modulus = Modulus::new(&n);
        let large = random_bits(&mut rng, n.bits() + 9);
        for base in [big(0), big(2), big(3), &n - 1u32, large.clone()] {
            assert!(modulus.product(&base, &large) == &base * &large % &n);
            for exponent in [big(0), big(1), random_bits(&mut rng, 70)] {
                let power = modulus.power(&base, &exponent, &Control::new());
                assert!(power == Ok(base.modpow(&exponent, &n)), "{}", n.bits());
            }
        }
    }
}

#[test]
fn lucas_terms_follow_the_recurrence() {
    let mut rng = fastrand::Rng::with_seed(2);
    for n in moduli(&mut rng) {
        let modulus = Modulus::new(&n);
        let [p, q] = [0; 2].map(|_| random_bits(&mut rng, n.bits()) % &n);
        for (p, q) in [(&p, &q), (&big(1), &q), (&p, &big(1))] {
            let mut expected = LucasTerms {
                v: big(2) % &n,
                next_v: p % &n,
                q_power: big(1) % &n,
            };
            for index in 0..24 {
                if index < 3 || index > 20 {
                    let terms = modulus.lucas(p, q, &big(index), &Control::new());
                    assert!(terms.as_ref() == Ok(&expected), "{}", n.bits());
                }
                expected = LucasTerms {
                    next_v: (p * &expected.next_v + q * (&n - expected.v)) % &n,
                    v: expected.next_v,
                    q_power: expected.q_power * q % &n,
                };
            }
        }
    }
}

#[test]
fn the_strong_test_follows_its_definition() {
    for n in (3..700u64).step_by(2) {
        let modulus = Modulus::new(&big(n));
        let twos = (n - 1).trailing_zeros();
        for base in 0..n.min(40) {
            let power = |exponent: u64| (0..exponent).fold(1, |x, _| x * base % n);
            let passes = power((n - 1) >> twos) == 1
                || (1..=twos).any(|halvings| power((n - 1) >> halvings) == n - 1);
            let found = modulus.passes_strong_test(&big(base), &Control::new());
            assert_eq!(found, Ok(passes), "{base} modulo {n}");
        }
    }
}

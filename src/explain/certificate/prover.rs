//! The prover's methods, and why it refuses or stops.

use crate::math::arithmetic::decimal::{digit_count, short};
use crate::math::certificate::prover::options::{Method, Unsuitable};
use crate::math::certificate::prover::{Side, Stall};

pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Auto => "automatic",
        Method::Classical => "classical",
        Method::Pocklington => "Pocklington",
        Method::CubeRoot => "cube root",
        Method::Proth => "Proth",
        Method::Pepin => "Pépin",
        Method::LucasLehmer => "Lucas–Lehmer",
        Method::NPlusOne => "N + 1",
        Method::Riesel => "Riesel",
        Method::Combined => "combined N ± 1",
        Method::Curves => "elliptic curves",
    }
}

pub fn method_needs(method: Method) -> &'static str {
    match method {
        Method::Auto => "a classical theorem if it is quick, and otherwise curves",
        Method::Classical => "any theorem but curves, however long it takes",
        Method::Pocklington => "N − 1 factored beyond √N",
        Method::CubeRoot => "N − 1 factored to about the cube root of N",
        Method::Proth => "N = h·2^k + 1 with h < 2^k",
        Method::Pepin => "N = 2^(2^k) + 1 with k ≥ 1",
        Method::LucasLehmer => "N = 2^p − 1 with p > 2",
        Method::NPlusOne => "N + 1 factored beyond √N",
        Method::Riesel => "N = h·2^k − 1 with h < 2^k and k ≥ 2",
        Method::Combined => "N − 1 and N + 1 together factored beyond √N",
        Method::Curves => "no factors of N − 1",
    }
}

pub fn refusal(why: Unsuitable) -> String {
    match why {
        Unsuitable::BelowTwo => "0 and 1 are neither prime nor composite".into(),
        Unsuitable::WrongForm(method) => {
            format!(
                "the {} method needs {}",
                method_name(method),
                method_needs(method)
            )
        }
        Unsuitable::NotInFormat(method) => format!(
            "this format cannot hold a proof by the {} method; choose another method or format",
            method_name(method)
        ),
    }
}

/// How far an unfinished proof got.
pub fn stall(stall: &Stall) -> String {
    match stall {
        Stall::Testing(why) => format!("{why} while testing N"),
        Stall::Factoring {
            why,
            n,
            side,
            found,
            cofactor,
        } => {
            let (neighbour, root, theorem) = match side {
                Side::Below => ("N − 1", 3, "the cube-root theorem"),
                Side::Above => ("N + 1", 2, "the N + 1 theorem"),
            };
            format!(
                "{why} while factoring {neighbour} for N = {}. Found so far: F = {found}, with {} of the {} digits that \
                 {theorem} needs. In the way is the composite cofactor {}",
                short(n),
                digit_count(&found.value()),
                digit_count(n).div_ceil(root),
                short(cofactor)
            )
        }
        Stall::Descending { why, digits } => match digits[..] {
            [] | [_] => format!("{why} while looking for the first curve step"),
            [first, .., last] => format!(
                "{why} after {} curve steps, which went from {first} digits down to {last}",
                digits.len() - 1
            ),
        },
        Stall::NoProof => "the search found no proof that the checker accepts".into(),
    }
}

//! Exercises: a question, and working in which each line hides one value until it is found.

mod certificates;
mod exercise;
mod groups;
mod pairs;
mod powers;
pub mod screen;
pub mod sheet;
mod step;
#[cfg(test)]
mod tests;

pub use exercise::Exercise;

use crate::math::exercises::Problem;

pub fn exercise(problem: &Problem) -> Exercise {
    match *problem {
        Problem::UnitCount { n } => groups::unit_count(n),
        Problem::Inverse { a, n } => groups::inverse(a, n),
        Problem::Remainders { a, m, b, n } => groups::remainders(a, m, b, n),
        Problem::Gcd { a, b } => groups::gcd(a, b),
        Problem::Index { a, n } => groups::index(a, n),
        Problem::Coset { a, b, n } => groups::coset(a, b, n),
        Problem::PossibleOrders { p } => groups::possible_orders(p),
        Problem::Order { a, n } => powers::order(a, n),
        Problem::Logarithm { g, exponent, p } => powers::logarithm(g, exponent, p),
        Problem::Power { a, exponent, n } => powers::reduced(a, exponent, n),
        Problem::FermatTest { a, n } => powers::fermat_test(a, n),
        Problem::PairProduct { ref x, ref y, n } => pairs::product(x, y, n),
        Problem::Norm { ref x, n } => pairs::norm(x, n),
        Problem::LucasLehmer { p } => pairs::lucas_lehmer(p),
        Problem::Term { m, n } => pairs::term(m, n),
        Problem::Pocklington { n, q, a } => certificates::pocklington(n, q, a),
        Problem::Suspects { n, f } => certificates::suspects(n, f),
    }
}

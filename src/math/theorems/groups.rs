//! Theorems 2.1 to 4.9, in Z/nZ.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{Case, Check, Theorem, Variable, check};
use crate::math::arithmetic::big;
use crate::math::arithmetic::decimal::{short, short_signed, superscript};
use crate::math::arithmetic::euclid::Table;
use crate::math::arithmetic::lehmer::{gcd, inverse};
use crate::math::arithmetic::modular::power;
use crate::math::control::Work;
use crate::math::group::kn::Kn;
use crate::math::group::listing::SmallRing;
use crate::math::group::monoid::Monoid;
use crate::math::group::powers::Cycle;
use crate::math::group::ring::{Element, Ring};
use crate::math::survey::{self, Survey};

pub fn conclusion(theorem: Theorem, case: &mut Case) -> Work<Check> {
    let n = case.number(Variable::Modulus, big(21));
    let a = if theorem.variables().contains(&Variable::Element) {
        case.number(Variable::Element, big(2))
    } else {
        big(1)
    };
    let mut residues = InResidues {
        ring: Ring::residues(&n),
        n,
        a,
        case,
    };
    if matches!(
        theorem,
        Theorem::PhiOfPrime | Theorem::PrimeUnitCount | Theorem::OrderModuloPrime | Theorem::Fermat
    ) {
        let is_prime = survey::is_prime(&residues.n, residues.case.control)?;
        residues
            .case
            .assume(is_prime, format!("{} is prime", short(&residues.n)));
    }
    Ok(match theorem {
        Theorem::Gauss => residues.gauss(),
        Theorem::Bezout => residues.bezout()?,
        Theorem::UnitsOfMonoid => residues.product_of_units(),
        Theorem::ResidueMonoid => residues.associativity(),
        Theorem::ResidueGroup => residues.inverse_of_unit(),
        Theorem::PhiOfPrime | Theorem::UnitCount | Theorem::PrimeUnitCount => {
            residues.unit_count(theorem)?
        }
        Theorem::Euler | Theorem::Fermat => residues.power_is_one(theorem)?,
        _ => residues.about_the_order(theorem)?,
    })
}

/// `3 ∣ 12` or `5 does not divide 12`, with the truth of the first.
fn divides(divisor: &BigUint, multiple: &BigUint) -> (bool, String) {
    let holds = (multiple % divisor).is_zero();
    (
        holds,
        format!(
            "{} {} {}",
            short(divisor),
            if holds { "∣" } else { "does not divide" },
            short(multiple)
        ),
    )
}

struct InResidues<'a, 'c> {
    case: &'a mut Case<'c>,
    ring: Ring,
    n: BigUint,
    a: BigUint,
}

impl InResidues<'_, '_> {
    fn assume_unit(&mut self, letter: &str, x: &BigUint) {
        let common = gcd(x, &self.n);
        self.case.assume(
            common.is_one(),
            format!(
                "{letter} is coprime to n: gcd({}, {}) = {}",
                short(x),
                short(&self.n),
                short(&common)
            ),
        );
    }

    fn is_one(&self, x: &BigUint) -> bool {
        x % &self.n == big(1) % &self.n
    }

    /// Whether a^k is 1, and `2⁶ ≡ 1`.
    fn power(&self, k: &BigUint) -> Work<(bool, String)> {
        let value = power(&self.a, k, &self.n, self.case.control)?;
        Ok((
            self.is_one(&value),
            format!(
                "{}{} ≡ {}",
                short(&self.a),
                superscript(short(k)),
                short(&value)
            ),
        ))
    }

    fn gauss(&mut self) -> Check {
        let b = self.case.number(Variable::Second, &self.n * 2u32);
        let (holds, working) = divides(&self.n, &(&self.a * &b));
        self.case.assume(holds, format!("n divides ab: {working}"));
        self.assume_unit("a", &self.a.clone());
        let (holds, working) = divides(&self.n, &b);
        check(holds, format!("n divides b: {working}"))
    }

    fn bezout(&self) -> Work<Check> {
        let table = Table::new(&self.n, &self.a, 2, self.case.control)?;
        let (row, [n, a]) = (
            table.bezout(),
            [&self.n, &self.a].map(|x| num_bigint::BigInt::from(x.clone())),
        );
        let sum = &n * &row.u + &a * &row.v;
        let [n, u, a, v, shown] = [&n, &row.u, &a, &row.v, &sum].map(short_signed);
        Ok(check(
            sum == gcd(&self.n, &self.a).into(),
            format!("{n}·({u}) + {a}·({v}) = {shown} = gcd({n}, {a})"),
        ))
    }

    fn inverse_of(&self, name: &str, x: &BigUint) -> Check {
        match inverse(&(x % &self.n), &self.n) {
            Ok(y) => check(
                self.is_one(&(x * &y)),
                format!("{name} has an inverse: {}·{} ≡ 1", short(x), short(&y)),
            ),
            Err(common) => check(
                false,
                format!(
                    "{name} has an inverse: no, every multiple of {} keeps the factor {}",
                    short(x),
                    short(&common.0)
                ),
            ),
        }
    }

    fn product_of_units(&mut self) -> Check {
        let b = self.case.number(Variable::Second, &self.n - 1u32);
        self.case
            .hypotheses
            .extend([self.inverse_of("a", &self.a), self.inverse_of("b", &b)]);
        self.inverse_of("ab", &(&self.a * b % &self.n))
    }

    fn associativity(&mut self) -> Check {
        let b = self.case.number(Variable::Second, &self.a + 3u32);
        let times = |x: &BigUint, y: &BigUint| x * y % &self.n;
        let (ab, bb) = (times(&self.a, &b), times(&b, &b));
        let (left, right, by_one) = (times(&ab, &b), times(&self.a, &bb), times(&big(1), &self.a));
        let holds = left == right && by_one == &self.a % &self.n;
        let [a, b, ab, bb, left, right, by_one] =
            [&self.a, &b, &ab, &bb, &left, &right, &by_one].map(short);
        check(
            holds,
            format!("(ab)b ≡ {ab}·{b} ≡ {left}, a(bb) ≡ {a}·{bb} ≡ {right}, and 1·a ≡ {by_one}"),
        )
    }

    fn inverse_of_unit(&mut self) -> Check {
        self.assume_unit("a", &self.a.clone());
        self.inverse_of("a", &self.a)
    }

    fn unit_count(&self, theorem: Theorem) -> Work<Check> {
        let (phi, below) = (
            survey::structure(&self.ring, self.case.control)?.size(),
            &self.n - 1u32,
        );
        let counted = SmallRing::of(&self.ring)
            .map(|ring| (0..ring.size).filter(|code| ring.is_unit(code)).count());
        let [name, shown_phi, shown_below] = [&self.n, &phi, &below].map(short);
        Ok(match (theorem, counted) {
            (Theorem::UnitCount, Some(count)) => check(
                phi == count.into(),
                format!(
                    "counting finds {count} units, and the factors of n give φ({name}) = {shown_phi}"
                ),
            ),
            (Theorem::UnitCount, None) => Check {
                text: format!("φ(n) = {shown_phi}, too many units to count one by one"),
                holds: None,
            },
            (Theorem::PhiOfPrime, _) => check(
                phi == below,
                format!("φ(n) = n − 1: φ({name}) = {shown_phi}, n − 1 = {shown_below}"),
            ),
            _ => check(
                phi == below,
                format!("there are n − 1 units: {shown_phi} units, n − 1 = {shown_below}"),
            ),
        })
    }

    fn power_is_one(&mut self, theorem: Theorem) -> Work<Check> {
        if theorem == Theorem::Euler {
            self.assume_unit("a", &self.a.clone());
            let (holds, working) =
                self.power(&survey::structure(&self.ring, self.case.control)?.size())?;
            return Ok(check(holds, format!("a^φ(n) ≡ 1: {working}")));
        }
        let (is_multiple, working) = divides(&self.n, &self.a);
        self.case.assume(!is_multiple, working);
        let (holds, working) = self.power(&(&self.n - 1u32))?;
        Ok(check(holds, format!("aⁿ⁻¹ ≡ 1: {working}")))
    }

    fn assume_element_of_group(&mut self) -> Element {
        let Some(b) = self.case.numbers.get(&Variable::Surd) else {
            self.assume_unit("a", &self.a.clone());
            return Element::Residue(&self.a % &self.n);
        };
        self.ring = Ring::kn(&self.n);
        let pair = Element::Pair(Kn(self.n.clone()).pair(self.a.clone(), b.clone()));
        self.case.assume(
            self.ring.is_unit(&pair),
            format!("the element {pair} is in G = {}", self.ring.units_name()),
        );
        pair
    }

    /// For a non-unit too, o(a) is where the powers first repeat.
    fn about_the_order(&mut self, theorem: Theorem) -> Work<Check> {
        let element = self.assume_element_of_group();
        let survey = Survey::of(&self.ring, self.case.control)?;
        let Some(Cycle { length: order, .. }) = survey.cycle(&element, self.case.control)? else {
            return Ok(Check {
                text: "no power of a is 1, and n is too large to list them".into(),
                holds: None,
            });
        };
        let dividing = |what: &str, multiple: BigUint| {
            let (holds, working) = divides(&order, &multiple);
            check(holds, format!("{what}: {working}"))
        };
        Ok(match theorem {
            Theorem::Lagrange => dividing(
                "with H the powers of a, |H| divides |G|",
                survey.structure.size(),
            ),
            Theorem::OrderDividesSize => dividing("o(a) divides |G|", survey.structure.size()),
            Theorem::OrderDividesPhi => dividing("o(a) divides φ(n)", survey.structure.size()),
            Theorem::OrderModuloPrime => dividing("o(a) divides n − 1", &self.n - 1u32),
            Theorem::FirstRepeat => self.power(&order).map(|(holds, working)| {
                check(holds, format!("the first repeat is 1: {working}"))
            })?,
            Theorem::OrderDividesExponent => {
                let k = self.case.number(Variable::Power, &order * 2u32);
                let ((is_one, power), (is_multiple, division)) =
                    (self.power(&k)?, divides(&order, &k));
                check(
                    is_one == is_multiple,
                    format!("aᵏ ≡ 1 just when o(a) ∣ k: {power} and {division}"),
                )
            }
            Theorem::PowerCount => match Cycle::by_listing(&self.ring, &element) {
                Some(Cycle { length: count, .. }) => check(
                    order == count,
                    format!(
                        "listing finds {count} different powers, and o(a) = {}",
                        short(&order)
                    ),
                ),
                None => Check {
                    text: format!(
                        "o(a) = {}, but n is too large to list the powers",
                        short(&order)
                    ),
                    holds: None,
                },
            },
            _ => {
                let last = power(&self.a, &(&order - 1u32), &self.n, self.case.control)?;
                let product = &last * &self.a % &self.n;
                check(
                    self.is_one(&product),
                    format!(
                        "the last power undoes a: {}·{} ≡ {}",
                        short(&last),
                        short(&self.a),
                        short(&product)
                    ),
                )
            }
        })
    }
}

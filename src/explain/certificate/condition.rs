//! The checker's conditions, each as a statement and the numbers that decide it.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::math::arithmetic::decimal::short_signed;
use crate::math::certificate::checker::condition::{Condition, Requirement};

pub struct Value {
    pub name: &'static str,
    pub number: BigInt,
}

/// `F² > N [F² = 64, N = 97]`, for a condition of the step for `n`.
pub fn condition(n: &BigUint, condition: &Condition) -> String {
    let statement = statement(&condition.requirement);
    match working(n, &condition.requirement) {
        working if working.is_empty() => statement.into(),
        working => format!("{statement} [{working}]"),
    }
}

/// `q = 2, a = 3`.
pub fn working(n: &BigUint, requirement: &Requirement) -> String {
    let equation = |value: Value| format!("{} = {}", value.name, short_signed(&value.number));
    values(n, requirement).into_iter().map(equation).join(", ")
}

pub fn statement(requirement: &Requirement) -> &'static str {
    use Requirement::*;
    match requirement {
        BelowWordLimit => "N < 2⁶⁴",
        PassesWordTest => "N passes the strong test to the first 12 primes",
        OddAboveOne => "N is odd and above 1",
        AboveOne => "N > 1",
        ProperFactor { .. } => {
            "each factor q^e has q > 1 and e > 0, and they are not too large for N"
        }
        WitnessFound { .. } => "a witness for q is given or found",
        DividesBelow { .. } => "N − 1 = F·R",
        Fermat { .. } => "a^(N−1) ≡ 1",
        Coprime { .. } => "gcd(a^((N−1)/q) − 1, N) = 1",
        SquareRootBound { .. } => "F² > N",
        NextSquareBound { .. } => "(F + 1)² > N",
        EvenPart { .. } => "F is even",
        OddRest { .. } => "R is odd",
        EvenRest { .. } => "F is odd and R is even",
        MultiplierInRange { .. } => "m ≥ 1, and small enough to check",
        NoSmallDivisor { .. } => "no λF + 1 divides N, for 1 ≤ λ < m",
        CubeRootBound { .. } => "N < (mF + 1)(2F² + (r − m)F + 1)",
        NotSquare { .. } => "s = 0, or r² − 8s is not a square",
        StatedRoot { .. } => "the given root is ⌊√(r² − 8s)⌋",
        ProthForm { .. } => "N = h·2^k + 1 with h < 2^k",
        FermatForm { .. } => "N = 2^(2^k) + 1",
        HalfPower { .. } => "a^((N−1)/2) ≡ −1",
        MersenneForm { .. } => "N = 2^p − 1 with p > 2",
        ResidueZero { .. } => "S_(p−2) ≡ 0",
        RieselForm { .. } => "N = h·2^k − 1 with h < 2^k and k ≥ 2",
        RieselZero { .. } => "S_(k−2) ≡ 0, from S_0 = V_h(P, 1)",
        OddDivisorAbove { .. } => "N + 1 = S·q with q odd and above 1",
        LucasBound { .. } => "(2q − 1)² > N",
        LucasNonResidue { .. } => "the Jacobi symbol (D/N) is −1, for D = P² − 4Q",
        LucasHalf { .. } => "V_((N+1)/2) ≡ 0",
        LucasCofactor { .. } => "gcd(V_(S/2), N) = 1",
        DividesAbove { .. } => "N + 1 = F·R",
        NonResidue { .. } => "the Jacobi symbol (D/N) is −1",
        UnitNorm { .. } => "gcd(a² − D, N) = 1",
        TraceReturns { .. } => "V_(N+1) ≡ 2",
        TraceCoprime { .. } => "gcd(V_((N+1)/q) − 2, N) = 1",
        PreviousSquareBound { .. } => "(F − 1)² > N",
        CombinedBound { .. } => "L² > N, for L the lcm of the two parts",
        RemainderIsNoFactor { .. } => "N mod L is no proper factor of N",
        CoprimeToSix => "N > 1 and gcd(N, 6) = 1",
        Nonsingular { .. } => "gcd(4A³ + 27B², N) = 1",
        OnCurve { .. } => "P = (x, y) is on y² = x³ + Ax + B",
        StatedPoints { .. } => "the given number of points is S·Q",
        Hasse { .. } => "S·Q is at most about N, as Hasse's theorem says",
        CurveBound { .. } => "Q > (N^(1/4) + 1)²",
        CofactorLeavesPoint { .. } => "S·P is not zero modulo any factor of N",
        OrderAnnihilates { .. } => "Q·(S·P) is zero",
        OrderIsExact { .. } => "(Q/q)·(S·P) is not zero modulo any factor of N",
    }
}

fn value(name: &'static str, number: &(impl Into<BigInt> + Clone)) -> Option<Value> {
    let number = number.clone().into();
    Some(Value { name, number })
}

#[rustfmt::skip]
pub fn values(n: &BigUint, requirement: &Requirement) -> Vec<Value> {
    use Requirement::*;
    let values = match requirement {
        BelowWordLimit => vec![value("N", n)],
        PassesWordTest => vec![],
        OddAboveOne => vec![value("N", n)],
        AboveOne => vec![value("N", n)],
        ProperFactor { q, exponent } => vec![value("q", q), value("e", exponent)],
        WitnessFound { q } => vec![value("q", q)],
        DividesBelow { f, rest, excess } => vec![value("F", f), value("R", rest), value("N − 1 − F·R", excess).filter(|_| !excess.is_zero())],
        Fermat { a, power } => vec![value("a", &**a), value("a^(N−1)", power)],
        Coprime { q, a, power, gcd } => vec![value("q", q), value("a", &**a), value("power", power), value("gcd", gcd)],
        SquareRootBound { square, .. } => vec![value("F²", square), value("N", n)],
        NextSquareBound { square, .. } => vec![value("(F + 1)²", square), value("N", n)],
        EvenPart { f } => vec![value("F", f)],
        OddRest { rest } => vec![value("R", rest)],
        EvenRest { f, rest } => vec![value("F", f), value("R", rest)],
        MultiplierInRange { m, limit } => vec![value("m", m), value("limit", limit)],
        NoSmallDivisor { m, divisor, .. } => vec![value("m", m), divisor.as_ref().and_then(|divisor| value("λF + 1", divisor))],
        CubeRootBound { m, r, limit, .. } => vec![value("m", m), value("r", r), value("bound", limit)],
        NotSquare { s, r, discriminant, .. } => vec![value("s", s), value("r", r), value("r² − 8s", discriminant)],
        StatedRoot { given, root } => vec![value("given", given), value("root", root)],
        ProthForm { h, k } => vec![value("h", h), value("k", k)],
        FermatForm { k } => vec![k.map_or_else(|| value("N", n), |k| value("k", &k))],
        HalfPower { a, power } => vec![value("a", a), value("power", power)],
        MersenneForm { p } => vec![value("p", p), value("N", n)],
        ResidueZero { residue, .. } => vec![value("S_(p−2)", residue)],
        RieselForm { h, k } => vec![value("h", h), value("k", k)],
        RieselZero { seed, start, residue, .. } => vec![value("P", seed), value("S_0", start), value("S_(k−2)", residue)],
        OddDivisorAbove { cofactor, q } => vec![value("S", cofactor), value("q", q)],
        LucasBound { square, .. } => vec![value("(2q − 1)²", square), value("N", n)],
        LucasNonResidue { p, q, symbol, .. } => vec![value("P", p), value("Q", q), value("(D/N)", symbol)],
        LucasHalf { term } => vec![value("V", term)],
        LucasCofactor { term, gcd } => vec![value("V", term), value("gcd", gcd)],
        DividesAbove { f, rest, excess } => vec![value("F", f), value("R", rest), value("N + 1 − F·R", excess).filter(|_| !excess.is_zero())],
        NonResidue { d, symbol } => vec![value("D", d), value("(D/N)", symbol)],
        UnitNorm { a, gcd } => vec![value("a", &**a), value("gcd", gcd)],
        TraceReturns { a, trace, term } => vec![value("a", &**a), value("V_1", trace), value("V", term)],
        TraceCoprime { q, a, term, gcd } => vec![value("q", q), value("a", &**a), value("V", term), value("gcd", gcd)],
        PreviousSquareBound { square, .. } => vec![value("(F − 1)²", square), value("N", n)],
        CombinedBound { lcm, square, .. } => vec![value("L", lcm), value("L²", square), value("N", n)],
        RemainderIsNoFactor { remainder, .. } => vec![value("N mod L", remainder)],
        CoprimeToSix => vec![value("N", n)],
        Nonsingular { a, b, gcd } => vec![value("A", a), value("B", b), value("gcd", gcd)],
        OnCurve { x, y, .. } => vec![value("x", x), value("y", y)],
        StatedPoints { given, points } => vec![value("given", given), value("S·Q", points)],
        Hasse { trace } => vec![value("N + 1 − S·Q", trace)],
        CurveBound { order } => vec![value("Q", order)],
        CofactorLeavesPoint { cofactor, factor } => vec![value("S", cofactor), factor.as_ref().and_then(|factor| value("factor of N", factor))],
        OrderAnnihilates { order } => vec![value("Q", order)],
        OrderIsExact { q, factor } => vec![value("q", q), factor.as_ref().and_then(|factor| value("factor of N", factor))],
    };
    values.into_iter().flatten().collect()
}

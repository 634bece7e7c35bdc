//! A condition as an equation in the step's own numbers. One that fails says what is so instead.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::lucas::Roots;
use super::naming::{cofactor, is_short, neighbour, neighbour_letters, or_letter};
use crate::explain::document::{Block, Formula, Notate, Text, math, named, say, state};
use crate::math::arithmetic::big;
use crate::math::certificate::checker::condition::{Condition, Requirement};
use crate::math::certificate::model::{Rule, Step};
use crate::math::certificate::prover::Side;

pub fn check(step: &Step, condition: &Condition) -> Block {
    Block::Check {
        holds: condition.holds,
        text: equation(step, condition),
    }
}

#[rustfmt::skip]
pub fn equation(step: &Step, condition: &Condition) -> Text {
    use Requirement::*;
    let line = Line { n: &step.n, rule: &step.rule, holds: condition.holds };
    let n = line.shown();
    match &condition.requirement {
        BelowWordLimit => line.either(say!("${n} < 2^64$", n), say!("${n} ≥ 2^64$", n)),
        PassesWordTest => say!("{n} {verb} the strong test to the first 12 primes", n, verb = line.either("passes", "fails")),
        AboveOne => say!("{n} {is} above 1", n, is = line.is()),
        OddAboveOne => say!("{n} {is} an odd number above 1", n, is = line.is()),
        ProperFactor { q, exponent } => say!("the factor ${q}^{exponent}$ {is} above 1 and of a size to suit $N$", q, exponent, is = line.is()),
        WitnessFound { q } => say!("{some} witness for {q} is given or found", q, some = line.either("a", "no")),
        DividesBelow { f, rest, excess } => line.division(Side::Below, f, rest, excess),
        DividesAbove { f, rest, excess } => line.division(Side::Above, f, rest, excess),
        Fermat { a, power } => line.fermat(a, power),
        Coprime { q, a, power, gcd } => line.coprime(q, a, power, gcd),
        SquareRootBound { f, square } => line.bound(math!("F^2", F = f), square),
        NextSquareBound { f, square } => line.bound(math!("(F + 1)^2", F = f), square),
        PreviousSquareBound { f, square } => line.bound(math!("(F - 1)^2", F = f), square),
        LucasBound { q, square } => line.bound(math!("(2q - 1)^2", q), square),
        EvenPart { f } => say!("{f} {is} even", f = valued('F', f), is = line.is()),
        OddRest { rest } => say!("{rest} {is} odd", rest = valued('R', rest), is = line.is()),
        EvenRest { f, rest } => say!("{f} is odd, and {rest} {is} even", f = valued('F', f), rest = valued('R', rest), is = line.is()),
        MultiplierInRange { m, limit } => say!("$m = {m}$ {is} from 1 to {limit}", m, limit, is = line.is()),
        NoSmallDivisor { m, divisor, .. } => line.small_divisor(*m, divisor.as_ref()),
        CubeRootBound { f, m, s, r, limit } => line.cube_root_bound(f, *m, s, r, limit),
        NotSquare { s, r, discriminant, root } => line.not_square(s, r, discriminant, root.as_ref()),
        StatedRoot { given, root } => say!("the given root, {given}, {is} {root}", given, root, is = line.is()),
        ProthForm { h, k } => line.form(math!("{h}·2^{k} + 1", h, k), h, *k),
        RieselForm { h, k } => line.form(math!("{h}·2^{k} - 1", h, k), h, *k),
        FermatForm { k: Some(k) } => say!("${n} = 2^2^{k} + 1$", n, k),
        FermatForm { k: None } => state!("{n} is not $2^2^k + 1$ for any $k ≥ 1$", n),
        HalfPower { a, power } => line.half_power(a, power),
        MersenneForm { p } => line.either(say!("${n} = 2^{p} - 1$", n, p), state!("{n} is not $2^p - 1$ with $p = {given} > 2$", n, given = p)),
        ResidueZero { p, residue } => line.wanting(0, say!("$S_{last} ≡ {residue} (mod {n})$", last = p - 2, residue, n)),
        RieselZero { seed, h, k, start, residue } => line.riesel(seed, h, *k, start, residue),
        OddDivisorAbove { cofactor, q } => line.odd_divisor(cofactor, q),
        LucasNonResidue { p, q, d, symbol } => say!("$P = {p}$ and $Q = {q}$ give $D = P^2 - 4Q = {d}$, and {symbol}", P = p, Q = q, D = d, p, q, d, symbol = line.symbol(d, *symbol)),
        LucasHalf { term } => line.lucas_half(term),
        LucasCofactor { term, gcd } => line.lucas_cofactor(term, gcd),
        NonResidue { d, symbol } => say!("$D = {d}$, and {symbol}", D = d, d, symbol = line.symbol(d, *symbol)),
        UnitNorm { a, gcd } => line.wanting(1, say!("$gcd({a}^2 - D, {n}) = {gcd}$", D = line.roots(a).discriminant, a = **a, n, gcd)),
        TraceReturns { a, trace, term } => line.trace_returns(a, trace, term),
        TraceCoprime { q, a, term, gcd } => line.trace_coprime(q, a, term, gcd),
        CombinedBound { below, above, lcm, square } => say!("{below} and {above} give $L = lcm(F, G) = {lcm}$, and {bound}", below = valued('F', below), above = valued('G', above), L = lcm, F = below, G = above, lcm, bound = line.bound(math!("L^2", L = lcm), square)),
        RemainderIsNoFactor { lcm, remainder } => say!("${n} mod L = {remainder}$ is {a} proper factor of {n}", n, L = lcm, remainder, a = line.either("no", "a")),
        CoprimeToSix => line.either(say!("$gcd({n}, 6) = 1$", n), say!("{n} is not both above 1 and coprime to 6", n)),
        Nonsingular { a, b, gcd } => line.nonsingular(a, b, gcd),
        OnCurve { a, b, x, y } => line.on_curve(a, b, x, y),
        StatedPoints { given, points } => say!("the given number of points, {given}, {is} $S·Q$, which is {points}", given, points, is = line.is()),
        Hasse { trace } => say!("$N + 1 - S·Q$ is {trace}, which Hasse's theorem {allows}", trace, allows = line.either("allows", "does not allow")),
        CurveBound { order } => line.curve_bound(order),
        CofactorLeavesPoint { cofactor, factor } => say!("with $S = {cofactor}$, {finite}", S = cofactor, cofactor, finite = line.finite(math!("S·P"), factor.as_ref())),
        OrderAnnihilates { .. } => say!("$Q·(S·P)$ {is} the zero of the curve", is = line.is()),
        OrderIsExact { q, factor } => line.finite(math!("(Q/{q})·(S·P)", q), factor.as_ref()),
    }
}

/// `F = 112`, or `F` alone for a long one, which an earlier line has given.
fn valued(letter: char, number: &BigUint) -> Text {
    let name = named(Formula::Letter(letter), number);
    if is_short(number) {
        say!("${name} = {number}$", name, number)
    } else {
        name.into()
    }
}

/// Gives a long witness, which the formulas call a.
fn naming(a: &BigUint) -> Text {
    if is_short(a) {
        Text::new()
    } else {
        say!(", for $a = {a}$", a)
    }
}

fn for_prime(q: &BigUint, found: Text) -> Text {
    say!("$q = {q}$: {found}", q, found)
}

struct Line<'a> {
    n: &'a BigUint,
    rule: &'a Rule,
    holds: bool,
}

impl Line<'_> {
    fn shown(&self) -> Formula {
        or_letter('N', self.n)
    }

    fn either<T>(&self, if_holds: T, otherwise: T) -> T {
        if self.holds { if_holds } else { otherwise }
    }

    fn is(&self) -> &'static str {
        self.either("is", "is not")
    }

    /// Adds the value that was wanted, if it did not come.
    fn wanting(&self, wanted: i32, found: Text) -> Text {
        found.then(self.either(Text::new(), say!(", not {wanted}", wanted)))
    }

    fn division(&self, side: Side, f: &BigUint, rest: &BigUint, excess: &BigInt) -> Text {
        let whole = neighbour_letters(side, self.n);
        let is_second = side == Side::Above && matches!(self.rule, Rule::Combined(_));
        let [part, other] = if is_second { ['G', 'T'] } else { ['F', 'R'] };
        let part = named(Formula::Letter(part), f);
        let other = named(Formula::Letter(other), rest);
        if !self.holds {
            return say!(
                "${whole} = {f}·{rest} + {excess}$, where nothing should be left over",
                whole,
                f,
                rest,
                excess
            );
        }
        if is_short(self.n) {
            return say!(
                "${whole} = {part}·{other} = {f}·{rest}$",
                whole,
                part,
                other,
                f,
                rest
            );
        }
        say!(
            "${whole} = {part}·{other}$, with ${part} = {f}$ and ${other} = {rest}$",
            whole,
            part,
            other,
            f,
            rest
        )
    }

    fn fermat(&self, a: &BigUint, power: &BigUint) -> Text {
        let exponent = neighbour(Side::Below, self.n);
        let n = self.shown();
        let base = or_letter('a', a);
        let found = say!(
            "${base}^{exponent} ≡ {power} (mod {n})$",
            base,
            exponent,
            power,
            n
        );
        self.wanting(1, found).then(naming(a))
    }

    fn coprime(&self, q: &BigUint, a: &BigUint, power: &BigUint, gcd: &BigUint) -> Text {
        let raised = math!(
            "{a}^{exponent}",
            a = or_letter('a', a),
            exponent = cofactor(Side::Below, self.n, q)
        );
        let n = self.shown();
        let found = if is_short(self.n) {
            say!(
                "${raised} ≡ {power}$ and $gcd({power} - 1, {n}) = {gcd}$",
                raised,
                power,
                n,
                gcd,
                modulus = n
            )
        } else {
            say!("$gcd({raised} - 1, {n}) = {gcd}$", raised, n, gcd)
        };
        for_prime(q, self.wanting(1, found))
    }

    fn bound(&self, side: Formula, square: &BigUint) -> Text {
        let n = self.shown();
        match (self.holds, is_short(self.n)) {
            (true, true) => say!("${side} = {square} > {n}$", side, square, n),
            (true, false) => say!("${side} > {n}$", side, n),
            (false, true) => say!("${side} = {square} ≤ {n}$: too small", side, square, n),
            (false, false) => say!("${side} ≤ {n}$: too small", side, n),
        }
    }

    fn small_divisor(&self, m: u64, divisor: Option<&BigUint>) -> Text {
        let n = self.shown();
        match divisor {
            Some(divisor) => say!(
                "${divisor} ∣ {n}$, and it is $λF + 1$ for a $λ$ below {m}",
                divisor,
                n,
                m
            ),
            None if m == 2 => say!("$F + 1$ does not divide {n}", n),
            None => say!(
                "none of $F + 1$ to ${last}F + 1$, in steps of $F$, divides {n}",
                last = m - 1,
                n
            ),
        }
    }

    fn cube_root_bound(
        &self,
        f: &BigUint,
        m: u64,
        s: &BigUint,
        r: &BigUint,
        limit: &BigInt,
    ) -> Text {
        let rest = math!("(N - 1)/F", N = self.n, F = f);
        let rest = named(Formula::Letter('R'), rest);
        let parts = say!(
            "${rest} = 2Fs + r$ with $s = {s}$, $r = {r}$",
            rest,
            F = f,
            s,
            r
        );
        let product = math!("(mF + 1)(2F^2 + (r - m)F + 1)", F = f, m, r);
        let n = self.shown();
        let bound = match (self.holds, is_short(self.n)) {
            (true, true) => say!("${product} = {limit} > {n}$", product, limit, n),
            (true, false) => say!("${product} > {n}$", product, n),
            (false, true) => say!("${product} = {limit} ≤ {n}$", product, limit, n),
            (false, false) => say!("${product} ≤ {n}$", product, n),
        };
        say!("{parts}, and for $m = {m}$, {bound}", parts, m, bound)
    }

    fn not_square(&self, s: &BigUint, r: &BigUint, value: &BigInt, root: Option<&BigUint>) -> Text {
        let sum = math!("r^2 - 8s", r, s);
        match root {
            _ if s.is_zero() => say!("$s = 0$", s),
            None => say!("${sum} = {value} < 0$ is no square", sum, value),
            Some(root) if !self.holds => {
                say!("${sum} = {value} = {root}^2$ is a square", sum, value, root)
            }
            Some(root) if is_short(root) => say!(
                "${sum} = {value}$ is no square: ${root}^2 < {value} < {next}^2$",
                sum,
                value,
                root,
                next = root + 1u32
            ),
            Some(root) => say!(
                "${sum}$ is no square: $t^2 < {sum} < (t + 1)^2$ for $t = {t}$",
                sum,
                t = root
            ),
        }
    }

    fn form(&self, form: Formula, h: &BigUint, k: u64) -> Text {
        let form = say!("${n} = {form}$", n = self.shown(), form);
        let h = or_letter('h', h);
        match self.holds {
            true => say!("{form}, and ${h} < 2^{k}$", form, h, k),
            false => say!("{form}, and the power of 2 is too small", form),
        }
    }

    fn half_power(&self, a: &BigUint, power: &BigInt) -> Text {
        let exponent = cofactor(Side::Below, self.n, &big(2));
        let n = self.shown();
        let base = or_letter('a', a);
        let found = say!(
            "${base}^{exponent} ≡ {power} (mod {n})$",
            base,
            exponent,
            power,
            n
        );
        self.wanting(-1, found).then(naming(a))
    }

    fn riesel(
        &self,
        seed: &BigUint,
        h: &BigUint,
        k: u64,
        start: &BigUint,
        residue: &BigUint,
    ) -> Text {
        let roots = Roots::of_polynomial(&seed.clone().into(), &1.into());
        let steps = k - 2;
        let last = roots.sum(&math!("{h}·2^{steps}", h, steps));
        let found = say!(
            "from $V_1 = {seed}$ comes $S_0$ as ${term} ≡ {start}$, and then ${last} ≡ {residue} (mod {n})$",
            V = seed,
            seed,
            term = roots.term(&or_letter('h', h)),
            start,
            last = named(math!("S_{steps}", steps), last),
            residue,
            n = self.shown(),
            modulus = self.n,
            discriminant = roots.discriminant,
        );
        self.wanting(0, found)
    }

    fn odd_divisor(&self, cofactor: &BigUint, q: &BigUint) -> Text {
        match self.holds {
            true => say!(
                "$N + 1 = S·q$, with $S = {S}$ and the odd $q = {q}$",
                N = self.n,
                S = cofactor,
                q
            ),
            false => say!(
                "$N + 1$ is not {cofactor} times {q}, or {q} is not an odd number above 1",
                cofactor,
                q
            ),
        }
    }

    fn symbol(&self, d: &BigInt, symbol: i8) -> Text {
        let found = say!(
            "the Jacobi symbol $jacobi(D, {n}) = {symbol}$",
            D = d,
            n = self.shown(),
            symbol
        );
        self.wanting(-1, found)
    }

    /// The sequence of a step with one prime of N + 1, and its S.
    fn sequence(&self) -> Option<(Roots, Formula)> {
        let Rule::NPlusOne(rule) = self.rule else {
            return None;
        };
        let s = math!("(N + 1)/q", N = self.n, q = rule.prime);
        let roots = Roots::of_polynomial(&rule.lucas_p, &rule.lucas_q);
        Some((roots, named(Formula::Letter('S'), s)))
    }

    fn lucas_half(&self, term: &BigUint) -> Text {
        let found = self.sequence().map(|(roots, _)| {
            let half = roots.term(&cofactor(Side::Above, self.n, &big(2)));
            let n = self.shown();
            say!(
                "${half} ≡ {term} (mod {n})$",
                half,
                term,
                n,
                discriminant = roots.discriminant
            )
        });
        self.wanting(0, found.unwrap_or_default())
    }

    fn lucas_cofactor(&self, term: &BigUint, gcd: &BigUint) -> Text {
        let found = self.sequence().map(|(roots, s)| {
            let early = roots.term(&math!("{s}/2", s));
            self.coprime_term(&roots, early.clone(), early, term.formula(), term, gcd)
        });
        found.unwrap_or_default()
    }

    fn roots(&self, a: &BigUint) -> Roots {
        Roots::of_witness(a, self.rule)
    }

    fn trace_returns(&self, a: &BigUint, trace: &BigUint, term: &BigUint) -> Text {
        let roots = self.roots(a);
        let first = if is_short(self.n) {
            trace.formula()
        } else {
            math!("2(a^2 + D)/(a^2 - D)", a, D = roots.discriminant)
        };
        let found = say!(
            "$a = {a}$ gives ${start} ≡ {first}$ and ${whole} ≡ {term} (mod {n})$",
            a,
            start = roots.term(&1),
            first,
            whole = roots.term(&neighbour(Side::Above, self.n)),
            term,
            n = self.shown(),
            modulus = self.n,
            discriminant = roots.discriminant,
        );
        self.wanting(2, found)
    }

    fn trace_coprime(&self, q: &BigUint, a: &BigUint, term: &BigUint, gcd: &BigUint) -> Text {
        let roots = self.roots(a);
        let early = roots.term(&cofactor(Side::Above, self.n, q));
        let by_name = math!("{early} - 2", early);
        let by_value = math!("{term} - 2", term);
        for_prime(
            q,
            self.coprime_term(&roots, early, by_name, by_value, term, gcd),
        )
    }

    /// The gcd with N of an expression in one term of a sequence.
    fn coprime_term(
        &self,
        roots: &Roots,
        name: Formula,
        by_name: Formula,
        by_value: Formula,
        term: &BigUint,
        gcd: &BigUint,
    ) -> Text {
        let n = self.shown();
        let discriminant = &roots.discriminant;
        let found = if is_short(self.n) {
            say!(
                "${name} ≡ {term}$ and $gcd({by_value}, {n}) = {gcd}$",
                name,
                term,
                by_value,
                n,
                gcd,
                modulus = n,
                discriminant
            )
        } else {
            say!(
                "$gcd({by_name}, {n}) = {gcd}$",
                by_name,
                n,
                gcd,
                discriminant
            )
        };
        self.wanting(1, found)
    }

    fn nonsingular(&self, a: &BigInt, b: &BigInt, gcd: &BigUint) -> Text {
        let found = say!(
            "$A = {A}$ and $B = {B}$ have $gcd(4A^3 + 27B^2, {n}) = {gcd}$",
            A = a,
            B = b,
            n = self.shown(),
            gcd
        );
        self.wanting(1, found)
    }

    fn on_curve(&self, a: &BigInt, b: &BigInt, x: &BigUint, y: &BigUint) -> Text {
        let n = self.shown();
        let right = math!("x^3 + Ax + B", A = a, B = b, x);
        let equation = self.either(
            say!("$y^2 ≡ {right} (mod {n})$", y, right, n),
            say!("$y^2 ≢ {right} (mod {n})$", y, right, n),
        );
        say!(
            "$P$, at $x = {x}$ and $y = {y}$, has {equation}",
            x,
            y,
            equation
        )
    }

    fn curve_bound(&self, order: &BigUint) -> Text {
        let most = math!("({n}^(1/4) + 1)^2", n = self.shown());
        self.either(
            say!("$Q = {Q} > {most}$", Q = order, most),
            say!("$Q = {Q} ≤ {most}$: too small", Q = order, most),
        )
    }

    fn finite(&self, point: Formula, factor: Option<&BigUint>) -> Text {
        match factor {
            _ if self.holds => say!("{point} is not zero modulo any factor of $N$", point),
            Some(factor) => say!(
                "computing {point} shows that ${factor} ∣ {n}$",
                point,
                factor,
                n = self.shown()
            ),
            None => say!("{point} is already zero", point),
        }
    }
}

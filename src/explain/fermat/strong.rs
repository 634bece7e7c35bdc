//! The strong test: the last squarings of a^(n−1), and how each prime of n sees them.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::bases;
use super::given::{Given, spelt_or, start_of_row};
use crate::explain::document::{
    Cell, Cursor, Document, Formula, Place, Role, Section, Size, Slot, Table, Text, fitted, math,
    say, state, stress,
};
use crate::math::arithmetic::big;
use crate::math::arithmetic::decimal::digit_count;
use crate::math::primality::fermat::strong::{Chain, Finding, Link, Shadow};
use crate::math::primality::fermat::table::{PowerTable, Standing};

/// The most characters of a number in a chain.
const WIDEST: usize = 11;

/// More rows of primes than this do not fit above the words in 24 rows.
const MOST_PRIMES: usize = 7;

/// A step for each link, and one for what they show.
pub fn last_step(chain: &Chain) -> u64 {
    chain.links.len() as u64
}

pub fn document(given: &Given, chain: Option<Arc<Chain>>, step: u64) -> Document {
    let document = given.document("Does the base pass the strong test?".into());
    let Some(chain) = chain else {
        return document;
    };
    let step = step as usize;
    let is_over = step >= chain.links.len();
    let words = if is_over {
        conclusion(given, &chain)
    } else {
        vec![squaring(given, &chain, step)]
    };
    let others = PowerTable::of(&given.n).map(|table| all_bases(given, table, &chain, step));
    document
        .fact(split(&chain))
        .with(links(given, &chain, step))
        .with_all(others)
        .with(Section::why().with_all(words).least_rows(3))
}

/// 560 = 2⁴ · 35.
fn split(chain: &Chain) -> Text {
    say!(
        "$n - 1 = 2^{twos} · {odd}$",
        n = chain.n,
        twos = chain.split.twos,
        odd = chain.split.odd
    )
}

/// The exponent of a link: as a number, or as so many doublings of d.
fn exponent(chain: &Chain, link: &Link) -> Formula {
    let name = match link.squarings {
        squarings if squarings == chain.split.twos => math!("n - 1"),
        squarings if chain.split.odd.is_one() => math!("2^{squarings}", squarings),
        0 => math!("d"),
        squarings @ ..10 => math!("{factor}d", factor = 1u32 << squarings),
        squarings => math!("2^{squarings}·d", squarings),
    };
    spelt_or(name, &chain.split.exponent_after(link.squarings))
}

pub(super) fn power(given: &Given, chain: &Chain, link: &Link) -> Formula {
    math!("{a}^{k}", a = given.base(), k = exponent(chain, link))
}

/// 1 and −1 stand out.
fn signed(value: &BigUint, modulus: &BigUint) -> Cell {
    if value.is_one() {
        Cell::filled(1, Role::One)
    } else if value + 1u32 == *modulus && modulus.bits() > 1 {
        Cell::new(Text::from(-1).role(Role::Mirror))
    } else {
        Cell::new(fitted(value, WIDEST))
    }
}

/// The chain as far as the step, and at the end the same modulo each prime of a composite.
fn links(given: &Given, chain: &Chain, step: usize) -> Section {
    let count = chain.links.len();
    let whole = Shadow {
        prime: chain.n.clone(),
        values: chain.links.iter().map(|link| link.value.clone()).collect(),
    };
    let census = given
        .census
        .as_ref()
        .filter(|_| step >= count && !given.is_prime());
    let shadows = census.map(|census| chain.shadows(&census.factors, MOST_PRIMES));
    let rows: Vec<Shadow> = [whole]
        .into_iter()
        .chain(shadows.into_iter().flatten())
        .collect();
    let sides: Vec<Text> = rows
        .iter()
        .map(|row| say!("mod {p}", p = fitted(&row.prime, WIDEST)))
        .collect();
    let headings: Vec<Text> = chain
        .links
        .iter()
        .map(|link| power(given, chain, link).into())
        .collect();
    let width = width(&headings, &given.n);
    let remarks: Vec<Text> = rows.iter().map(|row| remark(given, &row.prime)).collect();
    let size = Size {
        rows: rows.len(),
        columns: count + 1,
    };
    let cell = move |Place { row, column }| match column {
        _ if column == count => Cell::new(&remarks[row]),
        _ if column > step => Cell::new(Text::from(Formula::Blank).faint()),
        _ => signed(&rows[row].values[column], &rows[row].prime),
    };
    let place = |column| Place { row: 0, column };
    let cursor = if step < count {
        Cursor::Cell(place(step))
    } else {
        Cursor::Unmarked(place(deciding_link(chain)))
    };
    let table = Table::grid(size, width, cell)
        .headings(headings)
        .side(move |row| Cell::new(&sides[row]))
        .pinned(1)
        .cursor(cursor);
    let mut section = Section::new(
        "chain",
        Slot::Main,
        "Each number is the square of the one to its left",
    )
    .with(table);
    if census.is_some_and(|census| census.factors.primes().nth(MOST_PRIMES).is_some()) {
        section = section.caption(say!("the least {count} primes", count = MOST_PRIMES));
    }
    if !given.is_spelt() {
        section = section.caption(say!("$d$ is the odd part of $n - 1$"));
    }
    if count as u64 <= chain.split.twos {
        section = section.caption(say!(
            "{count} of the {all} numbers",
            count,
            all = chain.split.twos + 1
        ));
    }
    section
}

/// The characters in the longest of the headings and the residues.
fn width(headings: &[Text], n: &BigUint) -> usize {
    let residues = (digit_count(n) as usize).min(WIDEST);
    let headings = headings
        .iter()
        .map(|heading| heading.to_string().chars().count());
    headings.fold(residues, usize::max)
}

/// Whether Fermat's theorem modulo a prime of n makes every chain end at 1 there.
fn remark(given: &Given, prime: &BigUint) -> Text {
    let below = prime - 1u32;
    if *prime == given.n || given.n.to_u32().is_none() {
        return Text::new();
    }
    let verb = if (&given.n - 1u32).is_multiple_of(&below) {
        "divides"
    } else {
        "does not divide"
    };
    say!(
        "  ${prime} - 1$ {verb} {all}",
        prime,
        verb,
        all = given.below()
    )
    .faint()
}

fn deciding_link(chain: &Chain) -> usize {
    let first_one = chain.links.iter().position(|link| link.value.is_one());
    first_one.unwrap_or(chain.links.len() - 1)
}

/// The chains of all the bases, as far as the step.
fn all_bases(given: &Given, table: PowerTable, chain: &Chain, step: usize) -> Section {
    let count = chain.links.len();
    let odd = chain.split.odd.to_u64().unwrap_or_default();
    let is_prime = given.is_prime();
    let cell = move |Place { row, column }| {
        let base = row as u64 + 1;
        match column {
            _ if column > step => Cell::default(),
            _ if column == count => Cell::new(standing(table.standing(base), is_prime)),
            _ => signed(&big(table.power(base, odd << column)), &big(table.n)),
        }
    };
    let headings: Vec<Text> = (0..count)
        .map(|column| say!("$a^{k}$", k = odd << column))
        .collect();
    let size = Size {
        rows: table.n as usize - 1,
        columns: count + 1,
    };
    let place = Place {
        column: step.min(count - 1),
        ..start_of_row(&given.a)
    };
    let cursor = if given.a.is_zero() {
        Cursor::Unmarked(place)
    } else {
        Cursor::Cell(place)
    };
    let list = Table::grid(size, width(&headings, &given.n), cell)
        .headings(headings)
        .corner(math!("a"))
        .side(|row| Cell::new(row + 1))
        .pinned(1)
        .cursor(cursor);
    Section::new("bases", Slot::Main, "Every base")
        .with(list)
        .optional()
}

fn standing(standing: Standing, is_prime: bool) -> Text {
    match standing {
        Standing::PassesBoth if is_prime => "passes".into(),
        Standing::PassesBoth => Text::from("strong liar").stressed(),
        Standing::PassesFermat => "liar, but caught".into(),
        Standing::Witness => "witness".into(),
        Standing::Shares(common) => say!("shares {common}", common).faint(),
    }
}

pub(super) fn rule() -> Text {
    state!(
        "Modulo a prime, only 1 and $-1$ have the square 1. So a prime's chain starts at 1, or reaches 1 through $-1$."
    )
}

fn squaring(given: &Given, chain: &Chain, step: usize) -> Text {
    let link = &chain.links[step];
    let value = say!(
        "${power} ≡ {value}$",
        power = power(given, chain, link),
        value = stress(&link.value),
        modulus = given.n
    );
    let Some(before) = step.checked_sub(1).map(|index| &chain.links[index]) else {
        return start(chain, value);
    };
    let remark = match &chain.finding {
        Finding::FalseRoot { root, factor } if root == before => {
            false_root(&root.value, factor, given)
        }
        Finding::ReachesMinusOne(minus_one) if minus_one == link => {
            say!("That is $-1$, one less than $n$, so the next square is 1.")
        }
        _ => rule(),
    };
    let skipped = link.squarings - before.squarings;
    match skipped {
        1 => say!("Square again: {value}. {remark}", value, remark),
        _ => say!(
            "Square {skipped} times more: {value}. {remark}",
            skipped,
            value,
            remark
        ),
    }
}

fn start(chain: &Chain, value: Text) -> Text {
    if chain.split.twos == 0 {
        return say!(
            "$n - 1$ is odd, so there is nothing to square, and the strong test is only Fermat's: {value}.",
            value
        );
    }
    say!(
        "Halve $n - 1$ until it is an odd number $d$, and start from {value}. Squaring then leads to $a^(n-1)$, which is 1 for a prime. The strong test also watches how it gets there.",
        value
    )
}

pub(super) fn false_root(root: &BigUint, factor: &BigUint, given: &Given) -> Text {
    say!(
        "Here ${root}^2 ≡ 1$, yet ${root} ≢ ±1$. No prime allows that: it would divide $({root} - 1)({root} + 1)$, and so one of the two. Indeed $gcd({root} - 1, {n}) = {factor}$ is a factor.",
        root = fitted(root, WIDEST),
        n = given.modulus(),
        factor = stress(factor),
        modulus = given.n
    )
}

/// What the chain shows, in one paragraph.
pub(super) fn finding(given: &Given, chain: &Chain) -> Text {
    let passing = |how: Text| {
        let meaning = match given.kind() {
            _ if given.is_prime() => say!("as it must for a prime."),
            Some(_) => say!("although $n$ is composite: it is a strong liar."),
            None => say!("as for a prime. That alone proves nothing."),
        };
        say!(
            "The chain {how}, so the base passes, {meaning}",
            how,
            meaning
        )
    };
    match &chain.finding {
        Finding::Zero => say!("The base is 0 modulo $n$, which the test leaves out."),
        Finding::StartsAtOne => passing("starts at 1".into()),
        Finding::ReachesMinusOne(_) => passing(say!("reaches 1 through $-1$")),
        Finding::FalseRoot { root, factor } => false_root(&root.value, factor, given),
        Finding::NeverOne { common } if common.is_one() => say!(
            "The chain does not end at 1, so even Fermat's test sees that $n$ is composite. The base is a witness."
        ),
        Finding::NeverOne { common } => say!(
            "The base shares the factor {common} with $n$, so the chain never reaches 1, and $n$ is composite.",
            common
        ),
    }
}

fn conclusion(given: &Given, chain: &Chain) -> Vec<Text> {
    let finding = finding(given, chain);
    let liars = given
        .census
        .as_ref()
        .and_then(|census| bases::liars(census));
    match chain.finding {
        Finding::FalseRoot { .. } => {
            let caught = say!(
                "The strong test also looks at the number before the first 1. {finding}",
                finding
            );
            [bases::fooled(given), caught]
                .into_iter()
                .chain(liars)
                .collect()
        }
        Finding::StartsAtOne | Finding::ReachesMinusOne(_) if given.is_prime() => {
            vec![rule(), finding]
        }
        _ => [finding].into_iter().chain(liars).collect(),
    }
}

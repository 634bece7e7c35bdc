//! Formulas and words in TeX's notation, which LaTeX and Markdown share.

use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::limits::{LONG_BITS, has_long_number};
use crate::explain::document::print::characters::decimal_digits;
use crate::explain::document::{
    Brackets, Comparison, Digits, Formula, Function, Link, List, Operator, Postfix, Precedence,
    Prefix, Relation,
};
use crate::formats::text::printable;
use crate::math::arithmetic::decimal::{fitted, short};

#[rustfmt::skip]
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
    "xi", "mathnormal{o}", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "varphi", "chi", "psi", "omega",
];
#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('ℤ', "mathbb{Z}"), ('ℕ', "mathbb{N}"), ('ℚ', "mathbb{Q}"), ('ℝ', "mathbb{R}"), ('ℂ', "mathbb{C}"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Π', "Pi"), ('Σ', "Sigma"), ('Φ', "Phi"),
    ('Ψ', "Psi"), ('Ω', "Omega"), ('≡', "equiv"), ('≢', "not\\equiv"), ('≠', "neq"), ('≤', "leq"), ('≥', "geq"),
    ('≈', "approx"), ('≅', "cong"), ('∣', "mid"), ('∤', "nmid"), ('∈', "in"), ('∉', "notin"), ('±', "pm"),
    ('×', "times"), ('÷', "div"), ('·', "cdot"), ('⊕', "oplus"), ('⊙', "odot"), ('√', "surd"), ('∞', "infty"),
    ('→', "to"), ('←', "leftarrow"), ('↑', "uparrow"), ('↓', "downarrow"), ('↔', "leftrightarrow"), ('↦', "mapsto"),
    ('↗', "nearrow"), ('↘', "searrow"), ('↖', "nwarrow"), ('↙', "swarrow"), ('↺', "circlearrowleft"),
    ('↻', "circlearrowright"), ('⇒', "Rightarrow"), ('⟨', "langle"), ('⟩', "rangle"), ('⌊', "lfloor"),
    ('⌋', "rfloor"), ('●', "bullet"), ('•', "bullet"), ('○', "circ"), ('▸', "blacktriangleright"),
    ('▲', "blacktriangle"), ('▼', "blacktriangledown"), ('█', "blacksquare"), ('░', "square"), ('✓', "checkmark"),
    ('✗', "times"), ('⋮', "vdots"), ('│', "vert"), ('├', "vdash"), ('└', "llcorner"), ('─', "textrm{---}"),
];
/// Each combining mark, with its command in text and in math. Those from U+0323 go below.
#[rustfmt::skip]
const ACCENTS: &[(char, &str, &str)] = &[
    ('\u{300}', "`", "grave"), ('\u{301}', "'", "acute"), ('\u{302}', "^", "hat"), ('\u{303}', "~", "tilde"),
    ('\u{304}', "=", "bar"), ('\u{306}', "u", "breve"), ('\u{307}', ".", "dot"), ('\u{308}', "\"", "ddot"),
    ('\u{30A}', "r", "mathring"), ('\u{30B}', "H", "ddot"), ('\u{30C}', "v", "check"), ('\u{323}', "d", ""),
    ('\u{326}', "textcommabelow", ""), ('\u{327}', "c", ""), ('\u{331}', "b", ""),
];
/// Latin letters that LaTeX has only in its second font encoding, and those that it has in none.
const IN_T1_ONLY: &str = "ÐðÞþĄąĐđĘęĮįŊŋŲų«»‹›„‚";
const IN_NO_ENCODING: &str = "ĦħĸĿŀŉŦŧſ";

fn symbol(character: char) -> Option<&'static str> {
    let greek = u32::from(character)
        .checked_sub(u32::from('α'))
        .and_then(|index| GREEK.get(index as usize));
    greek
        .or_else(|| {
            SYMBOLS
                .iter()
                .find(|(known, _)| *known == character)
                .map(|(_, name)| name)
        })
        .copied()
}

/// Text that stays text. A character that pdfLaTeX has no glyph for is named by its code point.
pub fn words(text: &str) -> String {
    let characters: Vec<char> = printable(text).nfc().collect();
    characters
        .chunk_by(|_, next| is_combining_mark(*next))
        .map(letter)
        .collect()
}

fn letter(characters: &[char]) -> String {
    let code_points = || {
        characters
            .iter()
            .map(|&character| format!("{{[}}U+{:04X}{{]}}", u32::from(character)))
            .collect()
    };
    let [character] = *characters else {
        return accented(characters).unwrap_or_else(code_points);
    };
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\texttt{\\char34}".into(),
        // These would join their neighbours, or be read as an option of the command before them.
        '`' | '-' | '[' | ']' | '*' => format!("{{{character}}}"),
        '−' => "\\ensuremath{-}".into(),
        '…' => "\\ldots{}".into(),
        '–' => "{--}".into(),
        '—' => "{---}".into(),
        '\u{A0}' => "~".into(),
        _ if IN_T1_ONLY.contains(character) => {
            format!("{{\\fontencoding{{T1}}\\selectfont {character}}}")
        }
        _ => match symbol(character) {
            Some(name) => format!("\\ensuremath{{\\{name}}}"),
            None if IN_NO_ENCODING.contains(character) => code_points(),
            None if character.is_ascii()
                || ('À'..='ž').contains(&character)
                || "‘’“”¡¿§£°€".contains(character) =>
            {
                character.into()
            }
            None => script(character)
                .or_else(|| accented(characters))
                .unwrap_or_else(code_points),
        },
    }
}

/// For ² or ₙ in someone's own text.
fn script(character: char) -> Option<String> {
    let sign = match character {
        '\u{2080}'..='\u{209C}' | 'ᵢ' | 'ᵣ' => '_',
        '¹'
        | '²'
        | '³'
        | '\u{2070}'..='\u{207F}'
        | '\u{1D43}'..='\u{1D5B}'
        | 'ʲ'
        | 'ʳ'
        | 'ˢ'
        | 'ˣ' => '^',
        _ => return None,
    };
    let plain = std::iter::once(character)
        .nfkc()
        .next()
        .map(|plain| if plain == '−' { '-' } else { plain })?;
    plain
        .is_ascii()
        .then(|| format!("\\ensuremath{{{{}}{sign}{{{plain}}}}}"))
}

fn accented(characters: &[char]) -> Option<String> {
    let mut parts = characters.iter().copied().nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    let (below, above): (Vec<char>, Vec<char>) = parts.partition(|&mark| mark > '\u{315}');
    let mut letter = base.to_string();
    for (index, mark) in above.iter().chain(&below).enumerate() {
        let (_, in_text, in_math) = ACCENTS.iter().find(|(known, ..)| known == mark)?;
        // Only math mode can put one accent on top of another.
        letter = match (1..above.len()).contains(&index) {
            true => format!("\\ensuremath{{\\{in_math}{{\\mbox{{{letter}}}}}}}"),
            false => format!("\\{in_text}{{{letter}}}"),
        };
    }
    Some(letter)
}

/// In math mode. Colour is left to whoever sets the formula.
pub fn formula(whole: &Formula) -> String {
    match whole {
        Formula::Number(value, digits) => number(value, *digits),
        Formula::Decimal { scaled, places } => {
            sign(scaled).to_string() + &decimal_digits(scaled, *places as usize)
        }
        Formula::Letter(letter) if letter.is_ascii() => letter.to_string(),
        Formula::Letter(letter) => match symbol(*letter) {
            Some(name) => format!("\\{name} "),
            None => format!("\\textit{{{}}}", words(&letter.to_string())),
        },
        Formula::Words(text) => format!("\\text{{{}}}", words(text)),
        Formula::Ellipsis => "\\ldots ".into(),
        Formula::Blank => "\\underline{\\qquad}".into(),
        Formula::Indexed { base, index } if has_long_number(index) => {
            format!("{}({})", atom(base), formula(index))
        }
        Formula::Indexed { base, index } => format!("{}_{{{}}}", atom(base), formula(index)),
        // TeX cannot break a line inside an exponent.
        Formula::Power { base, exponent, .. } if has_long_number(exponent) => {
            format!("{}^{{\\wedge}}({})", atom(base), formula(exponent))
        }
        Formula::Power { base, exponent, .. } => {
            format!("{}^{{{}}}", atom(base), formula(exponent))
        }
        Formula::Prefix(prefix, operand) => prefixed(*prefix, operand),
        Formula::Postfix(Postfix::Factorial, operand) => atom(operand) + "!",
        Formula::Postfix(Postfix::Primorial, operand) => atom(operand) + "\\#",
        Formula::Postfix(Postfix::Units, operand) => atom(operand) + "^{\\ast}",
        Formula::Chain(first, links) => {
            bracketed(first, first.needs_brackets_before(links)) + &links.iter().map(link).join("")
        }
        Formula::Call(function, arguments) => call(*function, arguments),
        Formula::List(items) => list(items),
        Formula::Relation(sides) => relation(sides),
        Formula::Named { shown: inner, .. }
        | Formula::Emphasised(_, inner)
        | Formula::Found(inner) => formula(inner),
    }
}

fn sign(value: &BigInt) -> &'static str {
    if value.sign() == Sign::Minus { "-" } else { "" }
}

fn number(value: &BigInt, digits: Digits) -> String {
    let size = value.magnitude();
    let text = match digits {
        Digits::Whole if size.bits() > LONG_BITS => format!("\\longnumber{{{size}}}%\n"),
        _ if size.bits() <= 64 && !matches!(digits, Digits::Fitted(_))
            || digits == Digits::Whole =>
        {
            size.to_string()
        }
        Digits::Fitted(width) => format!("\\text{{{}}}", words(&fitted(size, width))),
        _ => format!("\\text{{{}}}", words(&short(size))),
    };
    sign(value).to_string() + &text
}

fn bracketed(inner: &Formula, needs_brackets: bool) -> String {
    if needs_brackets {
        format!("({})", formula(inner))
    } else {
        formula(inner)
    }
}

fn atom(inner: &Formula) -> String {
    bracketed(inner, inner.precedence() < Precedence::Atom)
}

fn prefixed(prefix: Prefix, operand: &Formula) -> String {
    let signed = || bracketed(operand, operand.precedence() <= Precedence::Signed);
    match (prefix, has_long_number(operand)) {
        (Prefix::Minus, _) => format!("-{}", signed()),
        (Prefix::PlusOrMinus, _) => format!("\\pm {}", signed()),
        (Prefix::SquareRoot, false) => format!("\\sqrt{{{}}}", formula(operand)),
        (Prefix::CubeRoot, false) => format!("\\sqrt[3]{{{}}}", formula(operand)),
        (Prefix::SquareRoot, true) => format!("({})^{{1/2}}", formula(operand)),
        (Prefix::CubeRoot, true) => format!("({})^{{1/3}}", formula(operand)),
    }
}

fn link(link: &Link) -> String {
    let needs_brackets = link.needs_brackets();
    let operator = match link.operator {
        Operator::Remainder => " \\bmod ",
        Operator::Plus => " + ",
        Operator::Minus => " - ",
        Operator::PlusOrMinus => " \\pm ",
        Operator::RingPlus => " \\oplus ",
        Operator::Times => " \\cdot ",
        Operator::Cross => " \\times ",
        Operator::RingTimes => " \\odot ",
        Operator::Over => "/",
        Operator::Beside if link.operand.starts_with_digit() && !needs_brackets => " \\cdot ",
        Operator::Beside => "",
    };
    operator.to_string() + &bracketed(&link.operand, needs_brackets)
}

/// A long list may break after any comma.
fn items(items: &[Formula]) -> String {
    items.iter().map(formula).join(if items.len() > 4 {
        ",\\allowbreak "
    } else {
        ", "
    })
}

fn call(function: Function, arguments: &[Formula]) -> String {
    let name = match (function, arguments) {
        (Function::Logarithm, [base, power]) => {
            return format!("\\log_{{{}}}({})", formula(base), formula(power));
        }
        (Function::Jacobi, [top, bottom]) if !arguments.iter().any(has_long_number) => {
            return format!(
                "\\left(\\tfrac{{{}}}{{{}}}\\right)",
                formula(top),
                formula(bottom)
            );
        }
        (Function::Residues, [modulus]) => {
            let modulus = bracketed(modulus, modulus.precedence() < Precedence::Beside);
            return format!("\\mathbb{{Z}}/{modulus}\\mathbb{{Z}}");
        }
        (Function::Index, _) => return format!("[{}]", arguments.iter().map(formula).join(" : ")),
        (Function::Gcd, _) => "\\gcd",
        (Function::Lcm, _) => "\\mathrm{lcm}",
        (Function::Phi, _) => "\\varphi",
        (Function::Lambda, _) => "\\lambda",
        (Function::Order, _) => "o",
        (Function::Norm, _) => "\\mathrm{norm}",
        (Function::Jacobi, _) => "\\mathrm{Jacobi}",
        (Function::Logarithm | Function::Residues, _) => "",
    };
    format!("{name}({})", items(arguments))
}

/// Braces and bars go by name, since Markdown has its own uses for `\{` and `|`.
fn list(list: &List) -> String {
    let (opening, closing) = match list.brackets {
        Brackets::None => ("", ""),
        Brackets::Round => ("(", ")"),
        Brackets::Square => ("[", "]"),
        Brackets::Set => ("\\lbrace ", "\\rbrace "),
        Brackets::Generated => ("\\langle ", "\\rangle "),
        Brackets::Bars => ("\\lvert ", "\\rvert "),
        Brackets::Floor => ("\\lfloor ", "\\rfloor "),
    };
    format!("{opening}{}{closing}", items(&list.items))
}

fn relation(relation: &Relation) -> String {
    let mut text = formula(&relation.first);
    for (comparison, side) in &relation.links {
        text += &format!(" {} {}", comparison_sign(*comparison), formula(side));
    }
    match relation
        .scope
        .modulus
        .as_ref()
        .filter(|_| relation.shows_modulus)
    {
        Some(modulus) if has_long_number(modulus) => {
            text + &format!("\\ (\\mathrm{{mod}}\\ {})", formula(modulus))
        }
        Some(modulus) => text + &format!(" \\pmod{{{}}}", formula(modulus)),
        None => text,
    }
}

fn comparison_sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "=",
        Comparison::Unequal => "\\neq",
        Comparison::Congruent => "\\equiv",
        Comparison::Incongruent => "\\not\\equiv",
        Comparison::Below => "<",
        Comparison::AtMost => "\\leq",
        Comparison::Above => ">",
        Comparison::AtLeast => "\\geq",
        Comparison::About => "\\approx",
        Comparison::Divides => "\\mid",
        Comparison::DoesNotDivide => "\\nmid",
        Comparison::Isomorphic => "\\cong",
        Comparison::NotIsomorphic => "\\not\\cong",
        Comparison::In => "\\in",
        Comparison::NotIn => "\\notin",
        Comparison::LeadsTo => "\\to",
        Comparison::MapsTo => "\\mapsto",
    }
}

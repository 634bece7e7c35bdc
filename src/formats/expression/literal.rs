//! One written number, with the separators that people put among its digits.

use num_bigint::BigUint;

use super::integer::too_large;
use crate::math::arithmetic::MAX_DIGITS;

/// The number that `text` starts with, and how many characters it takes.
pub fn read(text: &[char], commas_group: bool) -> Result<(BigUint, usize), String> {
    let (radix, mut end) = match text {
        ['0', 'x' | 'X', ..] => (16, 2),
        _ => (10, 0),
    };
    let run = |from: usize| {
        text[from..]
            .iter()
            .take_while(|c| c.is_digit(radix))
            .count()
    };
    let mut digits = Vec::new();
    loop {
        let group = run(end);
        digits.extend(text[end..end + group].iter().map(|&c| c as u8));
        end += group;
        let is_separator = |c: &&char| {
            c.is_whitespace() || matches!(c, '_' | '\'' | '\\') || commas_group && **c == ','
        };
        let gap = &text[end..end + text[end..].iter().take_while(is_separator).count()];
        let next = run(end + gap.len());
        let joins = match gap {
            _ if next == 0 || group == 0 => false,
            [',', rest @ ..] => {
                next == 3 && group <= 3 && (rest.is_empty() || rest.contains(&'\n'))
            }
            _ if gap.contains(&',') => false,
            ['_' | '\''] => true,
            // Two short numbers side by side are more likely a slip than one number.
            _ => gap.contains(&'\n') || radix == 16 || next == 3 || group >= 5,
        };
        if !joins {
            break;
        }
        end += gap.len();
    }
    if digits.len() as u64 > MAX_DIGITS {
        return Err(too_large());
    }
    let number =
        BigUint::parse_bytes(&digits, radix).ok_or("0x must be followed by hexadecimal digits")?;
    Ok((number, end))
}

//! Bytes to text, however they were saved, and text made safe to show.

/// Reads UTF-8, UTF-16 or Latin-1, with every line ending made `\n`.
pub fn decode(bytes: Vec<u8>) -> String {
    let text = match utf16_order(&bytes) {
        Some(unit) => String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()),
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).iter().map(|&byte| char::from(byte)).collect()
        }),
    };
    // Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
    let invisible = ['\u{FEFF}', '\u{200B}', '\u{1A}'];
    let text = if text.contains(invisible) { text.replace(invisible, "") } else { text };
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// Without a byte-order mark, UTF-16 shows by the zero half of each ASCII character.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The text with nothing in it that a terminal would act on.
pub fn printable(text: &str) -> String {
    let reorders = |c| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if c.is_control() || reorders(c) => '?',
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// The start of someone's text, to quote in a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// `1 step` or `3 steps`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

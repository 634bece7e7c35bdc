//! Horizontal bars.

/// At least one block, so that nothing present looks absent.
pub fn bar(fraction: f64, width: usize) -> String {
    "█".repeat(((fraction * width as f64).round() as usize).clamp(1, width.max(1)))
}

pub fn meter(fraction: f64, width: usize) -> String {
    let done = ((fraction * width as f64) as usize).min(width);
    "█".repeat(done) + &"░".repeat(width - done)
}

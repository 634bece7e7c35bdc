//! K_n, the numbers a + b√3 modulo n: where w lives.

mod calculation;
mod plane;
pub mod report;
pub mod screen;
#[cfg(test)]
mod tests;

//! The four answers to "is it prime?".

/// What is known about a number, or about a proof that it is prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Proved prime.
    Prime,
    /// Proved composite.
    Composite,
    /// The proof is wrong, which says nothing about the number.
    Invalid,
    /// Time ran out, or the proof assumes a prime that is proved nowhere.
    Undecided,
}

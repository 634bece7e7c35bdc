//! The 27 theorems of Théry's note, and four more that certificates use.

use strum::VariantArray;

use super::variable::Variable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, VariantArray)]
pub enum Theorem {
    Gauss,
    Bezout,
    PhiOfPrime,
    Lagrange,
    UnitsOfMonoid,
    ResidueMonoid,
    ResidueGroup,
    UnitCount,
    PrimeUnitCount,
    FirstRepeat,
    OrderDividesExponent,
    PowerCount,
    PowerSubgroup,
    OrderDividesSize,
    OrderDividesPhi,
    OrderModuloPrime,
    Euler,
    Fermat,
    InversePair,
    SequenceIdentity,
    OrderOfW,
    LucasLehmer,
    Pocklington,
    SquareRoot,
    Pepin,
    Proth,
    CubeRoot,
    NPlusOne,
    Riesel,
    Combined,
    Curve,
}

/// Each section's mark, with its first theorem. B is for what lies beyond the note.
const SECTIONS: [(char, Theorem); 6] = [
    ('2', Theorem::Gauss),
    ('3', Theorem::UnitsOfMonoid),
    ('4', Theorem::FirstRepeat),
    ('5', Theorem::InversePair),
    ('6', Theorem::Pocklington),
    ('B', Theorem::NPlusOne),
];

impl Theorem {
    /// In the order of their numbers.
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn is_in_note(self) -> bool {
        self < Self::NPlusOne
    }

    /// As in the note, such as `4.9`.
    pub fn number(self) -> String {
        let sections_begun = SECTIONS.partition_point(|&(_, first)| first <= self);
        let (mark, first) = SECTIONS[sections_begun - 1];
        format!("{mark}.{}", self as usize - first as usize + 1)
    }

    pub fn numbered(number: &str) -> Option<Self> {
        let is_it = |theorem: &Self| theorem.number().eq_ignore_ascii_case(number.trim());
        Self::ALL.iter().copied().find(is_it)
    }

    /// The theorem so many places on, going round at the ends.
    pub fn turned(self, places: isize) -> Self {
        let place = (self as isize + places).rem_euclid(Self::ALL.len() as isize);
        Self::ALL[place as usize]
    }

    /// The numbers that it speaks of, the main one first.
    pub fn variables(self) -> &'static [Variable] {
        use Variable::*;
        match self {
            Self::Gauss | Self::UnitsOfMonoid | Self::ResidueMonoid => &[Modulus, Element, Second],
            Self::PhiOfPrime | Self::UnitCount | Self::PrimeUnitCount | Self::InversePair => {
                &[Modulus]
            }
            Self::Bezout
            | Self::ResidueGroup
            | Self::FirstRepeat
            | Self::PowerCount
            | Self::PowerSubgroup
            | Self::OrderDividesPhi
            | Self::OrderModuloPrime
            | Self::Euler
            | Self::Fermat => &[Modulus, Element],
            Self::Lagrange | Self::OrderDividesSize => &[Modulus, Element, Surd],
            Self::OrderDividesExponent => &[Modulus, Element, Power],
            Self::SequenceIdentity | Self::OrderOfW => &[Modulus, Doublings],
            Self::LucasLehmer => &[Exponent],
            Self::Pocklington | Self::SquareRoot => &[Candidate, Part, Witness],
            Self::CubeRoot => &[Candidate, Part, Witness, Multiplier],
            Self::Pepin => &[FermatIndex],
            Self::Proth => &[Candidate, Witness],
            Self::NPlusOne => &[Candidate, Part],
            Self::Riesel => &[Candidate],
            Self::Combined => &[Candidate, Part, PartAbove],
            Self::Curve => &[
                Candidate, CurveA, CurveB, PointX, PointY, Cofactor, PointOrder,
            ],
        }
    }

    /// Those, and the further generators that Lagrange's theorem may be given.
    pub fn possible_variables(self) -> impl Iterator<Item = Variable> {
        let further = (2..=Variable::MAX_GENERATORS)
            .filter(move |_| self == Self::Lagrange)
            .flat_map(|place| <[Variable; 2]>::from(Variable::of_generator(place)));
        self.variables().iter().copied().chain(further)
    }
}

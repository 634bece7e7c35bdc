//! The numbers that a theorem speaks of.

use std::collections::BTreeMap;

use num_bigint::BigUint;

pub type Numbers = BTreeMap<Variable, BigUint>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Modulus,
    Exponent,
    Candidate,
    FermatIndex,
    Element,
    Second,
    /// If it is given, the group is Kₙ* and the element is a + b√3.
    Surd,
    /// The second or a later generator of a subgroup, counted from 2.
    Generator(u8),
    /// That generator's multiple of √3.
    GeneratorSurd(u8),
    Power,
    Doublings,
    Part,
    PartAbove,
    Witness,
    Multiplier,
    CurveA,
    CurveB,
    PointX,
    PointY,
    Cofactor,
    PointOrder,
}

impl Variable {
    /// As many as the Cosets pane takes.
    pub const MAX_GENERATORS: u8 = 64;

    /// The two parts of generator `place`, counted from 1.
    pub fn of_generator(place: u8) -> (Self, Self) {
        match place {
            1 => (Self::Element, Self::Surd),
            _ => (Self::Generator(place), Self::GeneratorSurd(place)),
        }
    }

    pub fn letter(self) -> char {
        match self {
            Self::Modulus => 'n',
            Self::Exponent => 'p',
            Self::Candidate => 'N',
            Self::FermatIndex | Self::Power => 'k',
            Self::Element | Self::Witness | Self::Generator(_) => 'a',
            Self::Second | Self::Surd | Self::GeneratorSurd(_) => 'b',
            Self::Doublings | Self::Multiplier => 'm',
            Self::Part => 'F',
            Self::PartAbove => 'G',
            Self::CurveA => 'A',
            Self::CurveB => 'B',
            Self::PointX => 'x',
            Self::PointY => 'y',
            Self::Cofactor => 'S',
            Self::PointOrder => 'Q',
        }
    }

    /// The number after the letter of a further generator.
    pub fn place(self) -> Option<u8> {
        if let Self::Generator(place) | Self::GeneratorSurd(place) = self {
            Some(place)
        } else {
            None
        }
    }
}

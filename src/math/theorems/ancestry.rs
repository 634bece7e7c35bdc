//! What each theorem's proof uses.

use std::collections::BTreeSet;

use super::theorem::Theorem;

/// A line of an outline in which each theorem stands under one that uses it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Descent {
    pub theorem: Theorem,
    pub depth: usize,
    /// What it also rests on, which has its line under another theorem.
    pub also: Vec<Theorem>,
}

impl Theorem {
    pub fn rests_on(self) -> &'static [Self] {
        use Theorem::*;
        match self {
            Bezout | PhiOfPrime | Lagrange | UnitsOfMonoid | ResidueMonoid | FirstRepeat
            | InversePair => &[],
            Gauss | UnitCount => &[Bezout],
            ResidueGroup => &[UnitsOfMonoid, ResidueMonoid],
            PrimeUnitCount => &[PhiOfPrime, UnitCount],
            OrderDividesExponent | PowerCount | PowerSubgroup => &[FirstRepeat],
            OrderDividesSize => &[Lagrange, PowerCount, PowerSubgroup],
            OrderDividesPhi => &[ResidueGroup, UnitCount, OrderDividesSize],
            OrderModuloPrime => &[ResidueGroup, PrimeUnitCount, OrderDividesSize],
            Euler => &[OrderDividesPhi],
            Fermat => &[PhiOfPrime, Euler],
            SequenceIdentity => &[InversePair],
            OrderOfW => &[InversePair, SequenceIdentity],
            LucasLehmer => &[
                UnitsOfMonoid,
                OrderDividesExponent,
                OrderDividesSize,
                OrderOfW,
            ],
            Pocklington => &[Gauss, OrderDividesExponent, OrderModuloPrime],
            SquareRoot | CubeRoot => &[Pocklington],
            Pepin | Proth => &[SquareRoot],
            NPlusOne => &[Gauss, UnitsOfMonoid, OrderDividesExponent, OrderDividesSize],
            Riesel => &[NPlusOne],
            Combined => &[Pocklington, NPlusOne],
            Curve => &[OrderDividesExponent, OrderDividesSize],
        }
    }

    pub fn leads_to(self) -> impl Iterator<Item = Self> {
        let uses_it = move |later: &Self| later.rests_on().contains(&self);
        Self::ALL.iter().copied().filter(uses_it)
    }

    /// The theorem and all that it rests on, however indirectly, each once.
    pub fn ancestry(self) -> Vec<Descent> {
        let mut outline = Vec::new();
        self.descend(0, &mut BTreeSet::from([self]), &mut outline);
        outline
    }

    /// A theorem claims all its new premises before they claim theirs, which keeps the outline shallow.
    fn descend(self, depth: usize, listed: &mut BTreeSet<Self>, outline: &mut Vec<Descent>) {
        let premises = self.rests_on().iter().copied();
        let (new, also): (Vec<Self>, Vec<Self>) = premises.partition(|&used| listed.insert(used));
        outline.push(Descent {
            theorem: self,
            depth,
            also,
        });
        for premise in new {
            premise.descend(depth + 1, listed, outline);
        }
    }
}

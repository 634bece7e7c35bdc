//! Eight doubles at a time: the operations that the transform needs, and their plain version.

/// Eight doubles on a cache line of their own.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct Octet(pub [f64; 8]);

pub trait Lanes: Copy {
    fn splat(value: f64) -> Self;
    fn load(from: &Octet) -> Self;
    fn stored(self) -> Octet;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self + a·b`.
    fn add_product(self, a: Self, b: Self) -> Self;
    /// `self − a·b`.
    fn sub_product(self, a: Self, b: Self) -> Self;
    /// The larger of `self` and the size of `other`.
    fn max_magnitude(self, other: Self) -> Self;
    /// `below` in the lanes where `self < limit`, and `otherwise` in the rest.
    fn choose(self, limit: Self, below: Self, otherwise: Self) -> Self;
    /// Moves each lane up by one, and fills the first from the last of `previous`.
    fn shift_in(self, previous: Self) -> Self;
    fn transpose(rows: [Self; 8]) -> [Self; 8];
}

macro_rules! lanewise {
    ($lane:ident => $value:expr) => {
        Octet(std::array::from_fn(|$lane| $value))
    };
}

impl Lanes for Octet {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; 8])
    }
    #[inline(always)]
    fn load(from: &Octet) -> Self {
        *from
    }
    #[inline(always)]
    fn stored(self) -> Octet {
        self
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        lanewise!(i => self.0[i] + other.0[i])
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        lanewise!(i => self.0[i] - other.0[i])
    }
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        lanewise!(i => self.0[i] * other.0[i])
    }
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.add(a.mul(b))
    }
    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self.sub(a.mul(b))
    }
    #[inline(always)]
    fn max_magnitude(self, other: Self) -> Self {
        lanewise!(i => self.0[i].max(other.0[i].abs()))
    }
    #[inline(always)]
    fn choose(self, limit: Self, below: Self, otherwise: Self) -> Self {
        lanewise!(i => if self.0[i] < limit.0[i] { below.0[i] } else { otherwise.0[i] })
    }
    #[inline(always)]
    fn shift_in(self, previous: Self) -> Self {
        lanewise!(i => if i == 0 { previous.0[7] } else { self.0[i - 1] })
    }
    #[inline(always)]
    fn transpose(rows: [Self; 8]) -> [Self; 8] {
        std::array::from_fn(|column| lanewise!(row => rows[row].0[column]))
    }
}

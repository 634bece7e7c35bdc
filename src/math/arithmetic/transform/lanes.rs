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
    /// Moves each lane up by one, and fills the first from the last of `previous`.
    fn shift_in(self, previous: Self) -> Self;
    fn transpose(rows: [Self; 8]) -> [Self; 8];
}

/// A loop that is compiled once for each kind of lanes. `run` and all that it calls must be inlined
/// and keep lanes out of closures, as a function left apart would lose the vector instructions.
pub trait Kernel {
    type Output;

    fn run<L: Lanes>(self) -> Self::Output;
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
    fn shift_in(self, previous: Self) -> Self {
        lanewise!(i => if i == 0 { previous.0[7] } else { self.0[i - 1] })
    }
    #[inline(always)]
    fn transpose(rows: [Self; 8]) -> [Self; 8] {
        std::array::from_fn(|column| lanewise!(row => rows[row].0[column]))
    }
}

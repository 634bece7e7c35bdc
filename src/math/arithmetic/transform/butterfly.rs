//! Complex numbers in lanes, and the short Fourier transforms that the long one is made of.
//! Nothing here uses a closure: one that was not inlined would lose the vector instructions.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};

use super::lanes::{Lanes, Octet};

#[derive(Clone, Copy, Debug, Default)]
pub struct Complex<T> {
    pub re: T,
    pub im: T,
}

/// Sixteen words of the number: the even ones in `re` and the odd ones in `im`.
pub type Row = Complex<Octet>;
pub type Root = Complex<f64>;

/// e^(−2πi·k/n), from an angle in the first octant so that it is right to the last bit or so.
pub fn unit_root(k: usize, n: usize) -> Root {
    let (octant, within) = (8 * (k % n) / n, 8 * (k % n) % n);
    let angle = if octant % 2 == 0 { within } else { n - within };
    let (sin, cos) = (FRAC_PI_4 * (angle as f64 / n as f64)).sin_cos();
    let (re, im) = if matches!(octant, 1 | 2 | 5 | 6) {
        (sin, cos)
    } else {
        (cos, sin)
    };
    Root {
        re: if matches!(octant, 2..=5) { -re } else { re },
        im: if octant < 4 { -im } else { im },
    }
}

impl<L: Lanes> Complex<L> {
    #[inline(always)]
    pub fn splat(root: Root) -> Self {
        Self {
            re: L::splat(root.re),
            im: L::splat(root.im),
        }
    }
    #[inline(always)]
    pub fn load(row: &Row) -> Self {
        Self {
            re: L::load(&row.re),
            im: L::load(&row.im),
        }
    }
    #[inline(always)]
    pub fn stored(self) -> Row {
        Row {
            re: self.re.stored(),
            im: self.im.stored(),
        }
    }
    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        Self {
            re: self.re.add(other.re),
            im: self.im.add(other.im),
        }
    }
    #[inline(always)]
    pub fn sub(self, other: Self) -> Self {
        Self {
            re: self.re.sub(other.re),
            im: self.im.sub(other.im),
        }
    }
    #[inline(always)]
    pub fn conjugate(self) -> Self {
        Self {
            re: self.re,
            im: self.im.mul(L::splat(-1.0)),
        }
    }
    #[inline(always)]
    pub fn mul(self, other: Self) -> Self {
        let (re, im) = (self.re.mul(other.re), self.im.mul(other.re));
        Self {
            re: re.sub_product(self.im, other.im),
            im: im.add_product(self.re, other.im),
        }
    }
    /// `self² − other`.
    #[inline(always)]
    pub fn square_minus(self, other: Self) -> Self {
        let re = self.re.mul(self.re).sub_product(self.im, self.im);
        Self {
            re,
            im: self.re.add(self.re).mul(self.im),
        }
        .sub(other)
    }
    /// Exchanging the two parts before and after a transform, or a twiddle, gives its inverse.
    #[inline(always)]
    pub fn swapped(self) -> Self {
        Self {
            re: self.im,
            im: self.re,
        }
    }
    /// `self − i·other` and `self + i·other`.
    #[inline(always)]
    fn quarter_turns(self, other: Self) -> (Self, Self) {
        let minus = Self {
            re: self.re.add(other.im),
            im: self.im.sub(other.re),
        };
        (
            minus,
            Self {
                re: self.re.sub(other.im),
                im: self.im.add(other.re),
            },
        )
    }
    #[inline(always)]
    fn add_scaled(self, other: Self, scale: f64) -> Self {
        let scale = L::splat(scale);
        Self {
            re: self.re.add_product(other.re, scale),
            im: self.im.add_product(other.im, scale),
        }
    }
}

#[inline(always)]
fn four_point<L: Lanes>([a, b, c, d]: [Complex<L>; 4]) -> [Complex<L>; 4] {
    let (even, odd) = (a.add(c), b.add(d));
    let (first, third) = a.sub(c).quarter_turns(b.sub(d));
    [even.add(odd), first, even.sub(odd), third]
}

#[inline(always)]
pub fn eight_point<L: Lanes>(x: [Complex<L>; 8]) -> [Complex<L>; 8] {
    let (even, odd) = (
        four_point([x[0], x[2], x[4], x[6]]),
        four_point([x[1], x[3], x[5], x[7]]),
    );
    let (first, third) = (
        odd[1].quarter_turns(odd[1]).0,
        odd[3].quarter_turns(odd[3]).1,
    );
    let (y2, y6) = even[2].quarter_turns(odd[2]);
    let (y1, y5) = (
        even[1].add_scaled(first, FRAC_1_SQRT_2),
        even[1].add_scaled(first, -FRAC_1_SQRT_2),
    );
    let (y3, y7) = (
        even[3].add_scaled(third, -FRAC_1_SQRT_2),
        even[3].add_scaled(third, FRAC_1_SQRT_2),
    );
    [
        even[0].add(odd[0]),
        y1,
        y2,
        y3,
        even[0].sub(odd[0]),
        y5,
        y6,
        y7,
    ]
}

/// The transform of 2, 4, or an odd number of points. Only the last reads `roots`, the powers of
/// its root of unity.
#[inline(always)]
pub fn short_transform<L: Lanes, const POINTS: usize>(
    x: [Complex<L>; POINTS],
    roots: &[Root; 7],
) -> [Complex<L>; POINTS] {
    let mut y = x;
    match x[..] {
        [a, b] => y.copy_from_slice(&[a.add(b), a.sub(b)]),
        [a, b, c, d] => y.copy_from_slice(&four_point([a, b, c, d])),
        _ => {
            for k in 1..POINTS.div_ceil(2) {
                y[0] = y[0].add(x[k].add(x[POINTS - k]));
                let (mut cosines, mut sines) = (x[0], Complex::splat(Root::default()));
                for j in 1..POINTS.div_ceil(2) {
                    let root = roots[j * k % POINTS];
                    cosines = cosines.add_scaled(x[j].add(x[POINTS - j]), root.re);
                    sines = sines.add_scaled(x[j].sub(x[POINTS - j]), root.im);
                }
                (y[POINTS - k], y[k]) = cosines.quarter_turns(sines);
            }
        }
    }
    y
}

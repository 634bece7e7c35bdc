//! The end of the transform, across the lanes of each row, and the products of its points.
//!
//! The words are real but packed two to a complex point. So with A = Z(y) and B = conj Z(conj y),
//! a product has AA′ − u(A − B)(A′ − B′) and BB′ − u(A − B)(A′ − B′) there, where u = (1 + y)/4.

use std::f64::consts::FRAC_1_SQRT_2;

use super::butterfly::{Complex, Root, Row, eight_point};
use super::instructions::prefetch;
use super::lanes::{Kernel, Lanes};

/// Eight rows and their conjugate partners, which are finished together, one in each lane.
#[derive(Default)]
pub struct Group {
    pub rows: [u32; 8],
    pub partners: [u32; 8],
    /// Each row's root of unity to these powers. The others cost less to multiply than to fetch.
    pub twiddles: [Row; 3],
}

impl Group {
    pub const POWERS: [usize; 3] = [1, 2, 4];

    /// The first seven powers of each row's root.
    #[inline(always)]
    fn powers<L: Lanes>(&self) -> [Complex<L>; 7] {
        let first = Complex::load(&self.twiddles[0]);
        let second = Complex::load(&self.twiddles[1]);
        let fourth = Complex::load(&self.twiddles[2]);
        let third = first.mul(second);
        [
            first,
            second,
            third,
            fourth,
            fourth.mul(first),
            fourth.mul(second),
            fourth.mul(third),
        ]
    }
}

/// The eight values of A and of B for one group.
pub type Points = [[Row; 8]; 2];

/// Squares the points of rows that are split all the way.
pub struct Square<'a> {
    pub rows: &'a mut [Row],
    pub groups: &'a [Group],
    /// Rows that will be wanted soon, to be fetched meanwhile: as many as are squared.
    pub upcoming: Option<*const Row>,
}

impl Kernel for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        for (index, group) in self.groups.iter().enumerate() {
            if let Some(upcoming) = self.upcoming {
                prefetch(upcoming.wrapping_add(16 * index), 16);
                prefetch(std::ptr::from_ref(group).wrapping_add(4), 1);
            }
            let powers = group.powers::<L>();
            let mut a = gather::<L, false>(self.rows, group, &powers);
            let mut b = gather::<L, true>(self.rows, group, &powers);
            for k in 0..8 {
                let correction = a[k].sub(b[k]).square().mul(unpacking(group, k));
                a[k] = a[k].square().sub(correction);
                b[k] = b[k].square().sub(correction);
            }
            scatter::<L, true>(self.rows, group, &powers, b);
            scatter::<L, false>(self.rows, group, &powers, a);
        }
    }
}

/// Finds the points of rows that are split all the way.
pub struct Gather<'a> {
    pub rows: &'a [Row],
    pub groups: &'a [Group],
    pub points: &'a mut [Points],
}

impl Kernel for Gather<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        for (group, [a, b]) in self.groups.iter().zip(self.points) {
            let powers = group.powers::<L>();
            store(a, gather::<L, false>(self.rows, group, &powers));
            store(b, gather::<L, true>(self.rows, group, &powers));
        }
    }
}

/// Fills rows, ready to be merged, with a sum of products.
pub struct SumOfProducts<'a> {
    pub rows: &'a mut [Row],
    pub groups: &'a [Group],
    pub factors: &'a [[&'a [Points]; 2]],
    /// Where the points of the first group are in each factor.
    pub first: usize,
}

impl Kernel for SumOfProducts<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let zero = Complex::<L>::splat(Root::default());
        for (index, group) in (self.first..).zip(self.groups) {
            let powers = group.powers::<L>();
            let mut a = [zero; 8];
            let mut b = [zero; 8];
            for [left, right] in self.factors {
                for k in 0..8 {
                    let left_a = Complex::<L>::load(&left[index][0][k]);
                    let left_b = Complex::load(&left[index][1][k]);
                    let right_a = Complex::<L>::load(&right[index][0][k]);
                    let right_b = Complex::load(&right[index][1][k]);
                    let differences = left_a.sub(left_b).mul(right_a.sub(right_b));
                    let correction = differences.mul(unpacking(group, k));
                    a[k] = a[k].add(left_a.mul(right_a).sub(correction));
                    b[k] = b[k].add(left_b.mul(right_b).sub(correction));
                }
            }
            scatter::<L, true>(self.rows, group, &powers, b);
            scatter::<L, false>(self.rows, group, &powers, a);
        }
    }
}

/// u for the k-th point of each row, whose y is the row's root times an eighth root of unity.
#[inline(always)]
fn unpacking<L: Lanes>(group: &Group, k: usize) -> Complex<L> {
    const SLANT: f64 = 0.25 * FRAC_1_SQRT_2;
    const QUARTER_COSINES: [f64; 8] = [0.25, SLANT, 0.0, -SLANT, -0.25, -SLANT, 0.0, SLANT];
    let quarter_root = Root {
        re: QUARTER_COSINES[k],
        im: QUARTER_COSINES[(k + 2) % 8],
    };
    let quarter_y = Complex::<L>::load(&group.twiddles[0]).mul(Complex::splat(quarter_root));
    Complex {
        re: quarter_y.re.add(L::splat(0.25)),
        im: quarter_y.im,
    }
}

#[inline(always)]
fn store<L: Lanes>(rows: &mut [Row; 8], values: [Complex<L>; 8]) {
    for k in 0..8 {
        rows[k] = values[k].stored();
    }
}

#[inline(always)]
fn gather<L: Lanes, const PARTNERS: bool>(
    rows: &[Row],
    group: &Group,
    powers: &[Complex<L>; 7],
) -> [Complex<L>; 8] {
    let places = if PARTNERS {
        &group.partners
    } else {
        &group.rows
    };
    let mut x = [Complex::splat(Root::default()); 8];
    for k in 0..8 {
        let row = Complex::load(&rows[places[k] as usize]);
        x[k] = if PARTNERS { row.conjugate() } else { row };
    }
    eight_point(twiddle(transpose(x), powers))
}

/// Undoes [`gather`], but for a factor of 8.
#[inline(always)]
fn scatter<L: Lanes, const PARTNERS: bool>(
    rows: &mut [Row],
    group: &Group,
    powers: &[Complex<L>; 7],
    mut x: [Complex<L>; 8],
) {
    let places = if PARTNERS {
        &group.partners
    } else {
        &group.rows
    };
    for k in 0..8 {
        x[k] = x[k].swapped();
    }
    x = transpose(twiddle(eight_point(x), powers));
    for k in 0..8 {
        let row = x[k].swapped();
        rows[places[k] as usize] = if PARTNERS { row.conjugate() } else { row }.stored();
    }
}

#[inline(always)]
fn twiddle<L: Lanes>(mut x: [Complex<L>; 8], powers: &[Complex<L>; 7]) -> [Complex<L>; 8] {
    for k in 1..8 {
        x[k] = x[k].mul(powers[k - 1]);
    }
    x
}

#[inline(always)]
fn transpose<L: Lanes>(mut x: [Complex<L>; 8]) -> [Complex<L>; 8] {
    let re = L::transpose([
        x[0].re, x[1].re, x[2].re, x[3].re, x[4].re, x[5].re, x[6].re, x[7].re,
    ]);
    let im = L::transpose([
        x[0].im, x[1].im, x[2].im, x[3].im, x[4].im, x[5].im, x[6].im, x[7].im,
    ]);
    for k in 0..8 {
        x[k] = Complex {
            re: re[k],
            im: im[k],
        };
    }
    x
}

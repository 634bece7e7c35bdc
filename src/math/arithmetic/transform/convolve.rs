//! The cyclic square of the words: forward transform, pointwise square and inverse transform.

use std::f64::consts::FRAC_1_SQRT_2;

use super::butterfly::{Complex, Root, Row, eight_point, short_transform};
use super::lanes::Lanes;
use super::plan::{Group, Pass, Plan, Task};

/// Leaves the square multiplied by 8 times the number of rows.
#[inline(always)]
pub fn square<L: Lanes>(rows: &mut [Row], plan: &Plan) {
    for task in &plan.tasks {
        match task {
            Task::Split(pass) => run_pass::<L, false>(rows, pass, plan),
            Task::Merge(pass) => run_pass::<L, true>(rows, pass, plan),
            Task::Square(groups) => {
                for group in &plan.groups[groups.clone()] {
                    square_group::<L>(rows, group);
                }
            }
        }
    }
}

#[inline(always)]
fn run_pass<L: Lanes, const MERGE: bool>(rows: &mut [Row], pass: &Pass, plan: &Plan) {
    match pass.radix {
        4 => butterflies::<L, MERGE, 4>(rows, pass, plan),
        2 => butterflies::<L, MERGE, 2>(rows, pass, plan),
        3 => butterflies::<L, MERGE, 3>(rows, pass, plan),
        5 => butterflies::<L, MERGE, 5>(rows, pass, plan),
        _ => butterflies::<L, MERGE, 7>(rows, pass, plan),
    }
}

#[inline(always)]
fn butterflies<L: Lanes, const MERGE: bool, const RADIX: usize>(
    rows: &mut [Row],
    pass: &Pass,
    plan: &Plan,
) {
    let stride = pass.block_rows / RADIX;
    // An odd radix comes only at the top, where every twiddle is 1.
    let twiddled = if RADIX % 2 == 1 { 1 } else { RADIX };
    let mut rest = &mut rows[pass.rows.clone()];
    for twiddles in &plan.twiddles[pass.twiddles.clone()] {
        let block;
        (block, rest) = rest.split_at_mut(RADIX * stride);
        let twiddles = [
            Complex::<L>::splat(twiddles[0]),
            Complex::splat(twiddles[1]),
            Complex::splat(twiddles[2]),
        ];
        for first in 0..stride {
            let mut x = [twiddles[0]; RADIX];
            for part in 0..RADIX {
                let value = Complex::load(&block[first + part * stride]);
                x[part] = if MERGE { value.swapped() } else { value };
            }
            if MERGE {
                x = short_transform(x, &plan.odd_roots);
            }
            for part in 1..twiddled {
                x[part] = x[part].mul(twiddles[part - 1]);
            }
            if !MERGE {
                x = short_transform(x, &plan.odd_roots);
            }
            for part in 0..RADIX {
                block[first + part * stride] =
                    if MERGE { x[part].swapped() } else { x[part] }.stored();
            }
        }
    }
}

/// A quarter of each eighth root of unity.
const QUARTER_ROOTS: [Root; 8] = {
    let (whole, slant) = (0.25, 0.25 * FRAC_1_SQRT_2);
    [
        Root { re: whole, im: 0.0 },
        Root {
            re: slant,
            im: -slant,
        },
        Root {
            re: 0.0,
            im: -whole,
        },
        Root {
            re: -slant,
            im: -slant,
        },
        Root {
            re: -whole,
            im: 0.0,
        },
        Root {
            re: -slant,
            im: slant,
        },
        Root { re: 0.0, im: whole },
        Root {
            re: slant,
            im: slant,
        },
    ]
};

/// The words are real but packed two to a complex point. So with A = Z(k) and B = conj Z(−k),
/// the square has A² − u(A − B)² and B² − u(A − B)² there, where u = (1 + W^k)/4.
#[inline(always)]
fn square_group<L: Lanes>(rows: &mut [Row], group: &Group) {
    let mut a = gather::<L, false>(rows, &group.rows, group);
    let mut b = gather::<L, true>(rows, &group.partners, group);
    let (zero, quarter) = (
        Complex::splat(Root::default()),
        Complex::splat(QUARTER_ROOTS[0]),
    );
    for k in 0..8 {
        let u = Complex::load(&group.twiddles[0])
            .mul(Complex::splat(QUARTER_ROOTS[k]))
            .add(quarter);
        let correction = a[k].sub(b[k]).square_minus(zero).mul(u);
        a[k] = a[k].square_minus(correction).swapped();
        b[k] = b[k].square_minus(correction).swapped();
    }
    scatter::<L, true>(rows, &group.partners, group, b);
    scatter::<L, false>(rows, &group.rows, group, a);
}

/// Finishes the transform of eight rows across their lanes.
#[inline(always)]
fn gather<L: Lanes, const CONJUGATE: bool>(
    rows: &[Row],
    places: &[u32; 8],
    group: &Group,
) -> [Complex<L>; 8] {
    let mut x = [Complex::splat(Root::default()); 8];
    for (value, &place) in x.iter_mut().zip(places) {
        let row = Complex::load(&rows[place as usize]);
        *value = if CONJUGATE { row.conjugate() } else { row };
    }
    eight_point(twiddle(transpose(x), group))
}

/// Undoes [`gather`], given values whose parts are exchanged.
#[inline(always)]
fn scatter<L: Lanes, const CONJUGATE: bool>(
    rows: &mut [Row],
    places: &[u32; 8],
    group: &Group,
    x: [Complex<L>; 8],
) {
    let x = transpose(twiddle(eight_point(x), group));
    for (value, &place) in x.iter().zip(places) {
        rows[place as usize] = if CONJUGATE {
            value.swapped().conjugate()
        } else {
            value.swapped()
        }
        .stored();
    }
}

#[inline(always)]
fn twiddle<L: Lanes>(mut x: [Complex<L>; 8], group: &Group) -> [Complex<L>; 8] {
    for (value, twiddle) in x[1..].iter_mut().zip(&group.twiddles) {
        *value = value.mul(Complex::load(twiddle));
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
    for (index, value) in x.iter_mut().enumerate() {
        *value = Complex {
            re: re[index],
            im: im[index],
        };
    }
    x
}

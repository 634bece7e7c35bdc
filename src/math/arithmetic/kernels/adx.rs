//! Montgomery products with the MULX, ADCX and ADOX instructions, written out for each size up to 40 limbs.
//!
//! The `unsafe` here is for speed alone: these keep two chains of carries going at once, which the
//! compiler never does. Each block touches only arrays of the size that it was assembled for, and
//! is reached only through [`products`], which has checked the processor. A test compares every
//! size with the plain loops.
#![allow(unsafe_code)]

use std::arch::asm;

use super::{Binary, Column, Unary, add_masked, subtract_if_over};

pub fn products(limbs: usize) -> Option<(Binary, Unary)> {
    macro_rules! sized {
        ($($size:literal)*) => {
            match limbs {
                $($size => Some((mul::<$size> as Binary, square::<$size> as Unary)),)*
                41..=64 => Some((long_mul::<64> as Binary, long_square::<64> as Unary)),
                65..=512 => Some((long_mul::<512> as Binary, long_square::<512> as Unary)),
                _ => None,
            }
        };
    }
    sized!(5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40)
        .filter(|_| is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx"))
}

/// Adds rdx times the `.Llength` limbs from `.Lfrom` of `source` to those from `.Lto` of `sum`.
/// `even` holds the limb that is carried in, and then the one that is carried out.
macro_rules! row {
    () => {
        "xor {low:e}, {low:e}
        .set .Li, 0
        .rept .Llength
          .if .Li & 1
            adox 8*(.Lto+.Li)({sum}), {odd}
            mulx 8*(.Lfrom+.Li)({source}), {low}, {even}
            adcx {low}, {odd}
            mov {odd}, 8*(.Lto+.Li)({sum})
          .else
            adox 8*(.Lto+.Li)({sum}), {even}
            mulx 8*(.Lfrom+.Li)({source}), {low}, {odd}
            adcx {low}, {even}
            mov {even}, 8*(.Lto+.Li)({sum})
          .endif
          .set .Li, .Li+1
        .endr
        .if .Li & 1
          mov {odd}, {even}
        .endif
        mov $0, {low:e}
        adox {low}, {even}
        adcx {low}, {even}"
    };
}

#[inline(always)]
fn add_row<const LIMBS: usize>(
    sum: &mut [u64],
    source: &[u64],
    multiplier: u64,
    mut carry: u64,
) -> u64 {
    let (sum, source) = (&mut sum[..LIMBS], &source[..LIMBS]);
    // SAFETY: it reads and writes LIMBS limbs of two slices of that length.
    unsafe {
        asm!(
            ".set .Llength, {limbs}", ".set .Lfrom, 0", ".set .Lto, 0", row!(),
            limbs = const LIMBS, sum = in(reg) sum.as_mut_ptr(), source = in(reg) source.as_ptr(), in("rdx") multiplier,
            even = inout(reg) carry, odd = out(reg) _, low = out(reg) _, options(att_syntax, nostack),
        );
    }
    carry
}

fn mul<const LIMBS: usize>(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64], inverse: u64) {
    let mut product = [[0; LIMBS]; 2];
    let limbs = product.as_flattened_mut();
    for (place, &multiplier) in b[..LIMBS].iter().enumerate() {
        limbs[place + LIMBS] = add_row::<LIMBS>(&mut limbs[place..], a, multiplier, 0);
    }
    reduce(
        &mut out[..LIMBS],
        product.as_flattened_mut(),
        n,
        inverse,
        |sum, n, multiplier| add_row::<LIMBS>(sum, n, multiplier, 0),
    );
}

/// Sums each product of two different limbs once, then doubles that and adds the squares.
fn square<const LIMBS: usize>(out: &mut [u64], a: &[u64], n: &[u64], inverse: u64) {
    let mut product = [[0u64; LIMBS]; 2];
    // SAFETY: it reads the LIMBS limbs of `a`, and writes within the 2·LIMBS of `product`.
    unsafe {
        asm!(
            ".set .Lfrom, 1
            .rept {limbs}-1
              .set .Llength, {limbs}-.Lfrom
              .set .Lto, 2*.Lfrom-1
              mov 8*(.Lfrom-1)({source}), %rdx
              xor {even:e}, {even:e}",
              row!(),
              "mov {even}, 8*(.Lto+.Llength)({sum})
              .set .Lfrom, .Lfrom+1
            .endr
            xor {low:e}, {low:e}
            .set .Li, 0
            .rept {limbs}
              mov 8*.Li({source}), %rdx
              mulx %rdx, {even}, {odd}
              mov 16*.Li({sum}), {low}
              adcx {low}, {low}
              adox {even}, {low}
              mov {low}, 16*.Li({sum})
              mov 16*.Li+8({sum}), {low}
              adcx {low}, {low}
              adox {odd}, {low}
              mov {low}, 16*.Li+8({sum})
              .set .Li, .Li+1
            .endr",
            limbs = const LIMBS, sum = in(reg) product.as_mut_ptr(), source = in(reg) a[..LIMBS].as_ptr(), out("rdx") _,
            even = out(reg) _, odd = out(reg) _, low = out(reg) _, options(att_syntax, nostack),
        );
    }
    reduce(
        &mut out[..LIMBS],
        product.as_flattened_mut(),
        n,
        inverse,
        |sum, n, multiplier| add_row::<LIMBS>(sum, n, multiplier, 0),
    );
}

/// A row of any length, in pieces that are written out.
fn add_long_row(sum: &mut [u64], source: &[u64], multiplier: u64) -> u64 {
    let (mut done, mut carry) = (0, 0);
    macro_rules! pieces {
        ($($length:literal)*) => {$(
            while source.len() - done >= $length {
                carry = add_row::<$length>(&mut sum[done..], &source[done..], multiplier, carry);
                done += $length;
            }
        )*};
    }
    pieces!(32 16 8 4 2 1);
    carry
}

fn long_mul<const MOST: usize>(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64], inverse: u64) {
    let mut product = [[0; MOST]; 2];
    let limbs = product.as_flattened_mut();
    for (place, &multiplier) in b.iter().enumerate() {
        limbs[place + a.len()] = add_long_row(&mut limbs[place..], a, multiplier);
    }
    reduce(out, limbs, n, inverse, add_long_row);
}

fn long_square<const MOST: usize>(out: &mut [u64], a: &[u64], n: &[u64], inverse: u64) {
    let mut product = [[0; MOST]; 2];
    let limbs = product.as_flattened_mut();
    for (place, &multiplier) in a.iter().enumerate() {
        limbs[place + a.len()] =
            add_long_row(&mut limbs[2 * place + 1..], &a[place + 1..], multiplier);
    }
    let mut sum = Column::default();
    for (pair, &limb) in limbs.chunks_exact_mut(2).zip(a) {
        sum.add_product(limb, limb);
        for half in pair {
            sum.add(u128::from(*half) << 1);
            *half = sum.shift_out();
        }
    }
    reduce(out, limbs, n, inverse, add_long_row);
}

/// Each row clears the lowest limb. What it carries out waits in `out`, to be added at the end.
#[inline(always)]
fn reduce(
    out: &mut [u64],
    product: &mut [u64],
    n: &[u64],
    inverse: u64,
    row: impl Fn(&mut [u64], &[u64], u64) -> u64,
) {
    let n = &n[..out.len()];
    for (place, carry) in out.iter_mut().enumerate() {
        let multiplier = product[place].wrapping_mul(inverse);
        *carry = row(&mut product[place..], n, multiplier);
    }
    let carry = add_masked(out, &product[n.len()..], u64::MAX);
    subtract_if_over(out, carry, n);
}

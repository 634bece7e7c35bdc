//! Pocklington's theorem (6.1), with the square-root bound (6.2) or the cube-root one (6.5).

use num_bigint::BigUint;

use super::condition::{Checklist, Requirement};
use super::cube_root::CubeRoot;
use super::factors;
use super::witnesses::Group;
use crate::math::certificate::model::{Bound, NMinusOne};
use crate::math::control::{Control, Work};

pub fn check(list: &mut Checklist, n: &BigUint, rule: &NMinusOne, control: &Control) -> Work<()> {
    if !list.expect(n.bits() > 1, || Requirement::AboveOne) {
        return Ok(());
    }
    let Some(f) = factors::part_below(list, &rule.factors, n, rule.cofactor.as_ref()) else {
        return Ok(());
    };
    Group::units(n, control).check(list, &rule.factors)?;
    match &rule.bound {
        Bound::SquareRoot => {
            let square = f.pow(2);
            list.require(square > *n, Requirement::SquareRootBound { f, square });
        }
        Bound::NextSquare => {
            let square = (&f + 1u32).pow(2);
            list.require(square > *n, Requirement::NextSquareBound { f, square });
        }
        Bound::CubeRoot { m, root } => {
            CubeRoot::new(n, &f).check(list, m, root.as_ref(), control)?;
        }
    }
    Ok(())
}

//! A Lucas–Lehmer state on disk. `docs/command-line.md` gives the layout.

use std::io;
use std::path::Path;

use num_bigint::BigUint;

use super::files;
use crate::math::primality::run::{MAX_EXPONENT, State};

const MAGIC: &[u8] = b"primelens checkpoint\n";
const VERSION: u32 = 1;

#[derive(Debug, thiserror::Error)]
pub enum CheckpointError {
    #[error(transparent)]
    Unreadable(#[from] io::Error),
    #[error("it is not a primelens checkpoint")]
    Foreign,
    #[error("it is a checkpoint of version {0}, and this program reads version {VERSION}")]
    Version(u32),
    #[error("it is damaged or cut short")]
    Damaged,
    #[error("it is a checkpoint for p = {found}, not for p = {wanted}")]
    OtherExponent { found: u64, wanted: u64 },
}

fn encode(state: &State) -> Vec<u8> {
    let mut residue = state.residue.to_bytes_le();
    residue.resize(state.p.div_ceil(8) as usize, 0);
    let mut bytes = [
        MAGIC,
        &VERSION.to_le_bytes(),
        &state.p.to_le_bytes(),
        &state.step.to_le_bytes(),
        &residue,
    ]
    .concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

fn decode(bytes: &[u8]) -> Result<State, CheckpointError> {
    let rest = bytes.strip_prefix(MAGIC).ok_or(CheckpointError::Foreign)?;
    let (&version, rest) = rest.split_first_chunk().ok_or(CheckpointError::Damaged)?;
    if u32::from_le_bytes(version) != VERSION {
        return Err(CheckpointError::Version(u32::from_le_bytes(version)));
    }
    let state = || {
        let (&p, rest) = rest.split_first_chunk()?;
        let (&step, rest) = rest.split_first_chunk()?;
        let (residue, &checksum) = rest.split_last_chunk()?;
        let (p, step) = (u64::from_le_bytes(p), u64::from_le_bytes(step));
        let is_whole = crc32fast::hash(&bytes[..bytes.len() - 4]) == u32::from_le_bytes(checksum);
        let fits = (2..=MAX_EXPONENT).contains(&p)
            && step <= p - 2
            && residue.len() as u64 == p.div_ceil(8);
        let residue = BigUint::from_bytes_le(residue);
        (is_whole && fits && residue.bits() <= p && residue.count_ones() < p).then_some(State {
            p,
            step,
            residue,
        })
    };
    state().ok_or(CheckpointError::Damaged)
}

pub fn load(path: &Path) -> Result<State, CheckpointError> {
    decode(&files::read(path)?)
}

/// The saved state of the run for `p`, or `None` if there is no such file yet.
pub fn load_for(path: &Path, p: u64) -> Result<Option<State>, CheckpointError> {
    match load(path) {
        Ok(state) if state.p != p => Err(CheckpointError::OtherExponent {
            found: state.p,
            wanted: p,
        }),
        Err(CheckpointError::Unreadable(error)) if error.kind() == io::ErrorKind::NotFound => {
            Ok(None)
        }
        loaded => loaded.map(Some),
    }
}

pub fn save(path: &Path, state: &State) -> io::Result<()> {
    files::replace(path, &encode(state))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_damage_is_noticed() {
        let state = State {
            p: 89,
            step: 40,
            residue: BigUint::from(123_456_789u32),
        };
        let bytes = encode(&state);
        assert_eq!(decode(&bytes).unwrap(), state);
        for place in 0..bytes.len() {
            assert!(decode(&bytes[..place]).is_err());
            for bit in 0..8 {
                let mut flipped = bytes.clone();
                flipped[place] ^= 1 << bit;
                assert!(decode(&flipped).is_err());
            }
        }
        assert!(decode(&encode(&State { step: 88, ..state })).is_err());
    }
}

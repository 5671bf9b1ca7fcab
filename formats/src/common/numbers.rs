//! A number for each symbol, for the tools that compare numbers and not names.
//!
//! Two files are written apart and then compared, so a symbol's number must follow from its name
//! alone. The numbers stay below 2³¹, as OpenFst's do:
//!
//! | Name | Number |
//! |---|---|
//! | one character | its code point |
//! | up to 28 bits, as `@NFA-bits` gives | 2²⁹, plus the bits with a 1 before them |
//! | any other | 2³⁰, plus 30 bits of its FNV-1a hash |

use rustc_hash::FxHashSet;

const FIRST_OF_BITS: u32 = 1 << 29;
/// So many bits and their leading 1 stay below [`FIRST_HASHED`].
const MOST_BITS: usize = 28;
const FIRST_HASHED: u32 = 1 << 30;

/// The constants of the 64-bit FNV-1a hash. Files hold its values, so it can never change.
const FNV_OFFSET: u64 = 0xCBF2_9CE4_8422_2325;
const FNV_PRIME: u64 = 0x0100_0000_01B3;

/// The number of the symbol called `name`, in every file.
pub(crate) fn number_of(name: &str) -> u32 {
    if let Ok(c) = name.parse::<char>() {
        return c.into();
    }
    if name.len() <= MOST_BITS && name.bytes().all(|byte| matches!(byte, b'0' | b'1')) {
        return FIRST_OF_BITS
            + name.bytes().fold(1, |bits, byte| 2 * bits + u32::from(byte - b'0'));
    }
    hashed(name)
}

fn hashed(name: &str) -> u32 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
    let hash = name.bytes().fold(FNV_OFFSET, step);
    FIRST_HASHED + (hash ^ (hash >> u32::BITS)) as u32 % FIRST_HASHED
}

/// The numbers that one file has given out.
#[derive(Default)]
pub(crate) struct Numbers(FxHashSet<u32>);

impl Numbers {
    /// Gives `wanted` to `name`; or if another symbol has that, a free number that follows from `name`.
    pub(crate) fn claim(&mut self, name: &str, wanted: u32) -> u32 {
        let (mut number, mut tries) = (wanted, 0);
        while !self.0.insert(number) {
            tries += 1;
            number = hashed(&format!("{name} {tries}"));
        }
        number
    }
}

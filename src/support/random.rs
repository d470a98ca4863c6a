//! Random draws of fixed width, the same on every platform.

use rand_core::{RngCore, SeedableRng};
use rand_xorshift::XorShiftRng;

use super::Fixed;

/// Scatters the bits of a number.
pub(crate) fn scramble(value: u32) -> u32 {
    let value = (value ^ 0x1234_5678).wrapping_mul(0x9e37_79b1);
    let value = (value ^ value >> 15).wrapping_mul(0x85eb_ca6b);
    value ^ value >> 16
}

#[derive(Clone, Debug)]
pub(crate) struct Random(XorShiftRng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(XorShiftRng::seed_from_u64(seed))
    }

    pub(crate) fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// A number in `0..limit`, or 0 if `limit` is 0.
    pub(crate) fn below(&mut self, limit: u32) -> u32 {
        ((u64::from(self.bits()) * u64::from(limit)) >> 32) as u32
    }

    /// An index into a slice of this length.
    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.below(length as u32) as usize
    }

    /// True one time in `times`.
    pub(crate) fn one_in(&mut self, times: u32) -> bool {
        self.below(times) == 0
    }

    /// True with this probability.
    #[cfg(feature = "ga")]
    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.bits() >> 8) < probability * f64::from(1 << 24)
    }

    /// A number in `[0, 1)`.
    pub(crate) fn fraction(&mut self) -> Fixed {
        Fixed(self.below(Fixed::ONE.0.cast_unsigned()).cast_signed())
    }

    /// A number from `low` to `high`.
    pub(crate) fn between(&mut self, (low, high): (Fixed, Fixed)) -> Fixed {
        low + (high - low) * self.fraction()
    }

    /// A whole number from `low` to `high`, each order of magnitude being as likely as another.
    pub(crate) fn magnitude(&mut self, low: u32, high: u32) -> u32 {
        self.between((Fixed::log2(low), Fixed::log2(high))).exp2().max(low).min(high)
    }

    /// The same for a fraction above 0.
    pub(crate) fn scale(&mut self, (low, high): (Fixed, Fixed)) -> Fixed {
        Fixed(self.magnitude(low.0.cast_unsigned(), high.0.cast_unsigned()).cast_signed())
    }

    /// A number from the exponential distribution with a mean of 1.
    pub(crate) fn exponential(&mut self) -> Fixed {
        const ALL_BITS: Fixed = Fixed::new(32.0);
        const LN_2: Fixed = Fixed::new(core::f64::consts::LN_2);
        (ALL_BITS - Fixed::log2(self.bits())) * LN_2
    }
}

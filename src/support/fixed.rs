//! Fractions as whole numbers: the same on every platform, and cheap without a floating-point unit.

use core::ops::{Add, Mul, Sub};

const FRACTION_BITS: u32 = 16;

/// A number from −32,768 to 32,768, in steps of 1/65,536.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fixed(pub(crate) i32);

impl Fixed {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1 << FRACTION_BITS);
    /// Between two powers of 2, the logarithm and the power are taken as parabolas that bulge by this much.
    const BULGE: Self = Self::new(0.345);

    /// For constants only, so that the compiler does the conversion.
    pub(crate) const fn new(value: f64) -> Self {
        Self((value * Self::ONE.0 as f64) as i32)
    }

    /// This share of `whole`, rounded down. It is not negative.
    pub(crate) fn of(self, whole: u64) -> u64 {
        let (factor, low) = (u64::from(self.0.cast_unsigned()), whole % (1 << FRACTION_BITS));
        (whole >> FRACTION_BITS) * factor + ((low * factor) >> FRACTION_BITS)
    }

    /// The base-2 logarithm of a number above 0, to within 0.01.
    pub(crate) fn log2(value: u32) -> Self {
        let zeros = (value | 1).leading_zeros();
        let part = Self((value << zeros << 1 >> (32 - FRACTION_BITS)).cast_signed());
        Self((31 - zeros.cast_signed()) << FRACTION_BITS) + part + part.bulge()
    }

    /// 2 to this power, which is below 32, to within 0.5 % and rounded down.
    pub(crate) fn exp2(self) -> u32 {
        let part = Self(self.0 & (Self::ONE.0 - 1));
        let leading = (Self::ONE + part - part.bulge()).0.cast_unsigned() << (31 - FRACTION_BITS);
        leading.checked_shr((31 - (self.0 >> FRACTION_BITS)).cast_unsigned()).unwrap_or(0)
    }

    fn bulge(self) -> Self {
        self * (Self::ONE - self) * Self::BULGE
    }
}

impl Add for Fixed {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Fixed {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul for Fixed {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(((i64::from(self.0) * i64::from(other.0)) >> FRACTION_BITS) as i32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_and_powers_are_as_close_as_promised() {
        for value in (1..5000).chain((1..=1000).map(|step| u32::MAX / 1000 * step)) {
            let exact = f64::from(value).log2();
            assert!((Fixed::log2(value) - Fixed::new(exact)).0.abs() < Fixed::new(0.01).0, "{value}");
            let power = f64::from(Fixed::new(exact).exp2());
            assert!((power - f64::from(value)).abs() <= 1.0 + 0.005 * f64::from(value), "{value}");
        }
        assert_eq!(Fixed::new(-0.5).exp2(), 0);
        assert_eq!(Fixed::new(-40.0).exp2(), 0);
    }

    #[test]
    fn a_share_of_the_largest_number_does_not_overflow() {
        assert_eq!(Fixed::new(0.5).of(u64::MAX), u64::MAX / 2);
        assert_eq!(Fixed::new(2.5).of(7), 17);
    }
}

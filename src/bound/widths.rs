//! The bounds that every build has: the area under dual feasible functions of the widths, in whole numbers.

use super::dual::Dual;
use super::strip::{ACROSS, Strip, capped};
use super::sums::{Rounding, Sums};
use super::{Family, Next};
use crate::support::Meter;
use crate::tuning::bound::MAX_WIDTH_STEPS;
use crate::tuning::charge;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Widths {
    #[default]
    Start,
    /// The parts that cross any line cannot use more of the width than their widths can add up to.
    Narrowing(Sums),
    /// The function of this number is next, on that width.
    Trying {
        number: u32,
        width: u32,
    },
    Rounding(Rounding),
}

impl Family for Widths {
    fn tick(&mut self, strip: &Strip<'_>, length: &mut u32, scratch: &mut [u64], meter: &mut Meter) -> Next {
        let kinds = strip.kinds.len();
        match self {
            Self::Start => {
                meter.charge(1);
                let sums = Sums::start(strip, ACROSS, strip.width, scratch);
                *self = sums.map_or(Self::Trying { number: 0, width: strip.width }, Self::Narrowing);
            }
            Self::Narrowing(sums) => {
                if sums.tick(strip, scratch, meter) {
                    *self = Self::Trying { number: 0, width: sums.nearest(scratch, strip.width, false) };
                }
            }
            Self::Trying { number, width }
                if *number < Dual::count(kinds).min(1 + (MAX_WIDTH_STEPS / kinds) as u32) =>
            {
                meter.charge(1);
                if let Some(dual) = Dual::numbered(*number, strip, ACROSS, *width) {
                    meter.charge(charge::dual_pass(kinds));
                    let area = strip.total(&|along, across| u64::from(along) * u64::from(dual.of(across, *width)));
                    *length = capped(area.div_ceil(dual.of(*width, *width).into())).max(*length);
                }
                *number += 1;
                return Next::Rest;
            }
            Self::Trying { .. } => {
                meter.charge(charge::dual_pass(kinds));
                let Some(rounding) = Rounding::start(strip, length, scratch) else { return Next::Through };
                *self = Self::Rounding(rounding);
            }
            Self::Rounding(rounding) => {
                if rounding.tick(strip, length, scratch, meter) {
                    return Next::Through;
                }
            }
        }
        Next::Hold
    }
}

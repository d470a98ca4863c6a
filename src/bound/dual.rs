//! Dual feasible functions (Fekete and Schepers 2001; Carlier, Clautiaux and Moukrim 2007).
//!
//! Sizes that fit side by side still do after such a function, so the area bound holds for the changed sizes too.

use core::cmp::Ordering;

use super::strip::Strip;

/// The most steps of a staircase that are tried.
pub(super) const MAX_STEPS: u32 = 10;

/// Each one never falls, and gives two sizes together no less than it gives them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dual {
    Identity,
    /// A staircase of so many steps.
    Steps(u32),
    /// Sizes below this threshold count for nothing, and those that leave less room than it count for the whole.
    Ends(u32),
    /// Sizes count in whole multiples of this threshold; those above half the whole, by the multiples they leave.
    Multiples(u32),
}

impl Dual {
    /// How many numbers there are for a job of so many kinds.
    pub(super) fn count(kinds: usize) -> u32 {
        MAX_STEPS + 3 + 4 * kinds as u32
    }

    /// The identity, the staircases, and two functions each for half the whole and for the size of each shape.
    pub(super) fn numbered(number: u32, strip: &Strip<'_>, side: usize, whole: u32) -> Option<Self> {
        let Some(number) = number.checked_sub(MAX_STEPS + 1) else {
            return Some(if number == 0 { Self::Identity } else { Self::Steps(number) });
        };
        let size = match (number as usize / 2).checked_sub(1) {
            Some(shape) => strip.shape(shape)?[side],
            None => whole / 2,
        };
        // At this threshold the size just counts, or just counts for the whole.
        let threshold = if 2 * size > whole { whole - size + 1 } else { size };
        let dual = if number % 2 == 0 { Self::Ends(threshold) } else { Self::Multiples(threshold) };
        (1..=whole / 2).contains(&threshold).then_some(dual)
    }

    /// What `size` counts for, where `whole` is the room.
    pub(super) fn of(self, size: u32, whole: u32) -> u32 {
        match self {
            Self::Steps(steps) => {
                let scaled = u64::from(steps + 1) * u64::from(size);
                let step = (scaled / u64::from(whole)) as u32;
                step * (steps + u32::from(u64::from(step) * u64::from(whole) < scaled))
            }
            Self::Ends(threshold) if size > whole - threshold => whole,
            Self::Ends(threshold) if size < threshold => 0,
            Self::Identity | Self::Ends(_) => size,
            Self::Multiples(threshold) => match (2 * size).cmp(&whole) {
                Ordering::Greater => 2 * (whole / threshold - (whole - size) / threshold),
                Ordering::Equal => whole / threshold,
                Ordering::Less => 2 * (size / threshold),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_function_gives_two_sizes_more_apart_than_together() {
        for whole in 1..=40 {
            let thresholds = (1..=whole / 2).flat_map(|threshold| [Dual::Ends(threshold), Dual::Multiples(threshold)]);
            for dual in (1..=MAX_STEPS).map(Dual::Steps).chain(thresholds) {
                assert!(dual.of(0, whole) == 0 && dual.of(whole, whole) > 0);
                for (a, b) in (0..=whole).flat_map(|a| (0..=whole - a).map(move |b| (a, b))) {
                    assert!(dual.of(a, whole) + dual.of(b, whole) <= dual.of(a + b, whole), "{dual:?} {a} {b} {whole}");
                }
            }
        }
    }
}

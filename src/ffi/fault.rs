//! What can go wrong in a call: a fault of the core, or one that only C can commit.

use core::fmt::{self, Write};

use super::status::{stripfit_status, text};
use crate::Error;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    Core(Error),
    /// A status below 100, and the argument or field that earned it.
    Argument(stripfit_status, &'static str),
    RotateFlag {
        part: u32,
    },
    RotatedFlag {
        placement: u32,
    },
    PricedFlag {
        row: u32,
    },
    OutputTooSmall {
        needed: u32,
    },
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Core(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Core(error) => error.fmt(f),
            Self::Argument(status, name) => {
                text(status).to_bytes().iter().try_for_each(|&ascii| f.write_char(ascii.into()))?;
                f.write_str(": ")?;
                f.write_str(name)
            }
            Self::RotateFlag { part } => write!(f, "part {part}: rotate is neither 0 nor 1"),
            Self::RotatedFlag { placement } => write!(f, "placement {placement}: rotated is neither 0 nor 1"),
            Self::PricedFlag { row } => write!(f, "stock row {row}: priced must be 1, or 0 with a cost of 0"),
            Self::OutputTooSmall { needed } => write!(f, "the output array is too short: {needed} elements are needed"),
        }
    }
}

//! Jobs and results in the user's own unit. It uses no other module of the command.

mod decimal;
mod job;
mod plan;
pub mod text;
mod unit;

use crate::io::prelude::*;
pub use decimal::Decimal;
pub use job::{Job, Part, Zone};
pub use plan::{Cut, Direction, FORMAT, Placement, Plan, Sheet};
pub use unit::Unit;

/// An error is the whole message for the user: the place, the cause and the remedy.
pub type Result<T> = std::result::Result<T, String>;

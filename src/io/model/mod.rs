//! Jobs and results in the user's own unit. It uses no other module of `io`.

mod area;
mod decimal;
pub mod fields;
mod job;
mod outcome;
pub mod text;
mod unit;

pub use area::{Area, Direction};
pub use decimal::{Decimal, gcd};
pub use job::{Job, Part, Sides, Stock, Trim, Zone};
pub use outcome::{Cut, Figures, Outcome, Pattern, Placement, Unplaced};
pub use unit::Unit;

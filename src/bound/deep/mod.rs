//! The dearer bounds, which only builds with the feature `patterns` have.
//!
//! | | |
//! |---|---|
//! | `pairs` | the search among dual feasible functions of both sides |
//! | `slices` | the linear program that finds the best scale for one side |
//! | `scales` | the length from a scale on each side, verified in whole numbers |
//! | `cover` | the cheapest mix of sheets that holds a value |
//! | `rack` | the cost on a choice of sheets |

mod cover;
mod pairs;
mod rack;
mod scales;
mod slices;

pub(super) use rack::Rack;
pub(super) use scales::Scales;

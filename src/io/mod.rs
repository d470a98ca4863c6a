//! From cut lists and stock lists, with exact sizes, to plans for people and machines.
//!
//! It knows no file, flag, terminal or clock.
#![allow(dead_code)] // Until the front ends use all of it.

mod error;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grid;
mod message;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod read;
mod replay;
#[doc(hidden)]
pub mod saved;
#[doc(hidden)]
pub mod verify;
#[doc(hidden)]
pub mod write;

pub use error::{Error, Fault, FaultKind, Input};
pub use message::{Message, Remedy};

/// What a crate with `std` has in scope.
mod prelude {
    pub use std::prelude::rust_2024::{String, ToOwned, ToString, Vec};
    pub use std::{format, vec};
}

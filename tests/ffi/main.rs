//! The C ABI, called from Rust as C would call it, and from C itself.
#![cfg(feature = "ffi")]

#[cfg(feature = "header")]
mod header;

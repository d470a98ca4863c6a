//! The `stripfit` command, run as a user runs it.

mod cases;
mod flags;
mod ga;
mod limits;
mod manual;
mod outputs;
mod reading;
mod saved;
mod support;
mod workbooks;

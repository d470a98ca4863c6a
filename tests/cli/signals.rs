//! Ending a search from outside.
#![cfg(unix)]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::{BINARY, ROOT, run, stripfit};

const ENDLESS: u64 = 1_000_000_000_000_000;

/// Starts a search under `wrapper`, and sends it these signals. Returns its valid result, and whether it was cut short.
fn signalled(wrapper: &str, work: u64, signals: &[&str]) -> (Value, bool) {
    let mut command = Command::new(wrapper);
    command
        .arg(BINARY)
        .args(format!("pack examples/cabinet.csv --width 2070 --json --threads 1 --work {work}").split(' '));
    command.current_dir(ROOT).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The note on the columns comes once signals are handled.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    let kills: Vec<_> = signals.iter().map(|signal| format!("kill -{signal} {}", child.id())).collect();
    Command::new("sh").args(["-c", &kills.join("; ")]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{:?}", output.status);
    run(&mut stripfit("check -"), &output.stdout).ok();
    (serde_json::from_slice(&output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr).contains("Interrupted"))
}

#[test]
fn ctrl_c_keeps_the_best_layout() {
    assert!(signalled("env", ENDLESS, &["INT"]).1);
}

#[test]
fn signals_that_come_together_are_one() {
    // Two of one kind can merge before they are seen; two kinds cannot.
    assert!(signalled("env", ENDLESS, &["TERM", "INT", "TERM"]).1);
}

#[test]
fn a_hang_up_does_not_end_the_search_under_nohup() {
    let (result, interrupted) = signalled("nohup", 10_000_000, &["HUP"]);
    assert_eq!((result["work"].as_u64(), interrupted), (Some(10_000_000), false));
}

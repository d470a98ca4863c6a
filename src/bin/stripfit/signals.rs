//! Ctrl-C and its like: the first ends the search, and a later one the program.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// `timeout` signals a program and then its whole group. Signals this close together are one.
const ECHO: Duration = Duration::from_millis(500);
/// What a shell reports for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

static FIRST: OnceLock<Instant> = OnceLock::new();

pub fn interrupted() -> bool {
    FIRST.get().is_some()
}

pub fn listen() {
    #[cfg(unix)]
    let nohup = ignore_hang_up();
    // Without a handler the search still runs; Ctrl-C then ends it the usual way.
    let _ = ctrlc::set_handler(|| {
        if FIRST.get_or_init(Instant::now).elapsed() > ECHO {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
    #[cfg(unix)]
    if nohup {
        ignore_hang_up();
    }
}

/// Returns whether it was ignored already, as it is under `nohup`.
#[cfg(unix)]
#[allow(unsafe_code)]
fn ignore_hang_up() -> bool {
    // SAFETY: ignoring a signal runs no code.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) == libc::SIG_IGN }
}

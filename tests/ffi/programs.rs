//! Builds and runs the programs that need only Cargo and a C compiler. `.ci/run` has the other routes.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// A target directory of its own, because Cargo may hold the lock on the one that runs these tests.
const BUILD: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/programs");

/// Runs a command that must succeed, and returns its standard output and its standard error.
fn run(command: &mut Command) -> (String, String) {
    let output = command.current_dir(ROOT).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    (stdout, stderr)
}

fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.env("CARGO_TARGET_DIR", BUILD).env("CARGO_TERM_COLOR", "never").args(arguments.split_whitespace());
    command
}

/// The static library and the system libraries that it needs, as arguments for the linker.
static LIBRARY: LazyLock<Vec<String>> = LazyLock::new(|| {
    let build = "rustc --lib --no-default-features --features ffi,std,ga --crate-type staticlib";
    let (_, notes) = run(cargo(build).args(["--", "--print", "native-static-libs"]));
    let native = notes.lines().find_map(|line| line.split_once("native-static-libs:")).expect("rustc lists them").1;
    [format!("{BUILD}/debug/libstripfit.a")].into_iter().chain(native.split_whitespace().map(String::from)).collect()
});

fn link(name: &str, arguments: &[String]) -> PathBuf {
    let program = Path::new(BUILD).join(name);
    let mut compiler = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    run(compiler.args(["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o"]).arg(&program).args(arguments));
    program
}

/// Compiles a C program against the `stripfit.h` in `include`, runs it, and returns what it printed.
pub fn run_c(source: &str, include: &str) -> String {
    let arguments = [&[format!("-I{include}"), source.to_owned()], &LIBRARY[..]].concat();
    run(&mut Command::new(link(&format!("{source}-{include}").replace(['/', '.'], "_"), &arguments))).0
}

#[test]
fn the_c_example_packs_its_job() {
    let output = run_c("ffi-examples/c/pack.c", "include");
    assert!(output.starts_with("length 24"), "{output}");
    assert_eq!(output.lines().filter(|line| line.starts_with("part ")).count(), 14);
}

/// With the frozen header, the program is a binary from version 0.1; with today's, it is source from then.
#[test]
fn a_program_for_the_first_header_still_works() {
    for include in ["tests/ffi/compatibility/0.1", "include"] {
        assert_eq!(run_c("tests/ffi/compatibility/program.c", include), "compatible\n");
    }
}

#[test]
fn a_program_for_the_second_header_still_works() {
    for include in ["tests/ffi/compatibility/0.1.1", "include"] {
        assert_eq!(run_c("tests/ffi/compatibility/0.1.1/program.c", include), "compatible\n");
    }
}

#[test]
fn a_no_std_consumer_with_its_own_panic_handler_builds_and_runs() {
    run(&mut cargo("build --release --locked --manifest-path ffi-examples/rust-firmware/Cargo.toml"));
    // Its `main` returns 0 only for a layout that passes the checker.
    run(&mut Command::new(link("rust-firmware", &[format!("{BUILD}/release/librust_firmware.a")])));
}

#[test]
fn a_ga_built_from_the_pieces_in_c_puts_the_square_together() {
    for include in ["tests/ffi/compatibility/0.1", "include"] {
        assert_eq!(run_c("ffi-examples/c/own_ga.c", include), "shortest 20\n");
    }
}

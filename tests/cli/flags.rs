//! The stock, its rules and the budget.

use crate::support::{ROOT, pack, run, stripfit};

const LIST: &str = "Label,Length (mm),Width (mm),Qty\nSide,720,560,2\n";

#[test]
fn flags_take_units_and_round_to_the_safe_side() {
    let job =
        &pack(LIST, "--width 1,22m --sheet-length 8ft --kerf 1/8in --margin 2,5 --keep-out 0;0;1,5;2cm").json()["job"];
    let sizes = [&job["width"], &job["sheet_length"], &job["kerf"], &job["margin"], &job["keep_out"][0]["width"]];
    assert_eq!(sizes.map(ToString::to_string), ["1220", "2438.4", "3.175", "2.5", "20"]);
    let done = pack("length (in),width (in)\n36,12\n", "--width 1220mm --kerf 3mm");
    assert_eq!([done.json()["width"].as_f64(), done.json()["job"]["kerf"].as_f64()], [Some(48.031), Some(0.119)]);
    assert!(done.err.contains("--kerf is rounded up"));
    pack(LIST, "--width 1,220").refused(&["--width", "ambiguous"]);
    pack("length,width\n7,5\n", "--width 48in --kerf 3mm").refused(&["--unit"]);
}

#[test]
fn an_impossible_job_names_the_part_the_rule_and_the_remedy() {
    pack(LIST, "--width 570 --margin 10").refused(&["'Side'", "line 2", "720 × 560 mm", "550 mm", "--margin"]);
    pack(LIST, "--sheet-length 700").refused(&["'Side'", "longer", "700 mm", "--rotate"]);
    pack(LIST, "--margin 1500").refused(&["--margin", "no room"]);
    pack(LIST, "--keep-out 0,0,5,5,1").refused(&["--keep-out", "--sheet-length"]);
    run(&mut stripfit("pack -"), LIST).refused(&["--width"]);
}

#[test]
fn bad_usage_exits_with_2() {
    for flags in [
        "--kerf wide",
        "--threads 257",
        "--time 1",
        "-o plan.pdf",
        "--keep-out 1,2,3",
        "--column size=2",
        "--sheet 2440x1220",
        "--stock rack.csv",
        "--trim 1,2",
        "--stages 0",
        "--first-cut up",
        "--min-offcut 300",
        "--stock-left rack.txt",
    ] {
        assert_eq!(pack(LIST, flags).code, Some(2), "{flags}");
    }
}

#[test]
fn the_reported_work_repeats_a_timed_run() {
    let pack = |budget: &str| {
        let arguments = format!("pack examples/cabinet.csv --width 2070 --json --seed 7 --threads 2 {budget}");
        run(stripfit(&arguments).current_dir(ROOT), "").json()
    };
    let timed = pack("--time 0.05");
    assert_eq!(pack(&format!("--work {}", timed["work"])), timed);
}

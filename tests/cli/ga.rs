//! `--algorithm ga` and its flags.

use crate::support::{pack, run, stripfit};

const LIST: &str = "length,width,quantity\n37,41,3\n23,29,4\n11,53,2\n";

#[test]
fn every_combination_runs_with_and_without_rotation() {
    let choices =
        ["decoder mera blf mixed skyline", "selection rws sus", "crossover pmx ox", "mutation insertion none"];
    let mut lines = vec![String::new(), "--rotate".into()];
    for (flag, values) in choices.map(|choice| choice.split_once(' ').unwrap()) {
        lines = lines
            .iter()
            .flat_map(|line| values.split(' ').map(move |value| format!("{line} --{flag} {value}")))
            .collect();
    }
    assert_eq!(lines.len(), 64);
    for line in lines {
        let flags = format!("pack - --json --width 100 --algorithm ga --population 6 --generations 3 {line}");
        let done = run(&mut stripfit(&flags), LIST);
        assert!(done.json()["work"].as_u64() > Some(0));
        run(&mut stripfit("check -"), done.ok()).ok();
    }
}

#[test]
fn rules_are_refused_by_name_and_stray_flags_are_bad_usage() {
    pack(LIST, "--width 100 --algorithm ga --guillotine").refused(&["guillotine", "--algorithm auto"]);
    pack(LIST, "--width 100 --algorithm ga --sheet-length 90").refused(&["sheet length"]);
    pack(LIST, "--width 100 --algorithm ga --keep-out 0,0,5,5").refused(&["keep-out"]);
    for flags in ["--decoder blf", "--elitism", "--algorithm ga --mutation-rate 2", "--algorithm ga --population 1"] {
        assert_eq!(pack(LIST, &format!("--width 100 {flags}")).code, Some(2), "{flags}");
    }
}

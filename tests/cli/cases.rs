//! Other tools' exports, and jobs with a known right answer.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{fixture, run, stripfit};

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn texts<'a>(values: impl Iterator<Item = &'a Value>) -> BTreeSet<&'a str> {
    values.map(|value| value.as_str().unwrap()).collect()
}

#[test]
fn every_case_is_right() {
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(fixture("cutlists/cases.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 20);
    for case in cases {
        let (file, mut command) = (case["file"].as_str().unwrap(), stripfit("pack --json --work 2000000 --threads 1"));
        command.arg(fixture("cutlists").join(file));
        for (name, value) in case["flags"].as_object().unwrap() {
            match value {
                Value::Bool(_) => command.arg(format!("--{name}")),
                Value::Array(zones) => command
                    .args(zones.iter().map(|zone| format!("--{name}={}", zone.to_string().trim_matches(['[', ']'])))),
                _ => command.arg(format!("--{name}={value}")),
            };
        }
        let done = run(&mut command, "");
        if case["error"].is_array() {
            done.refused(&Vec::from_iter(texts(items(&case["error"]))));
            continue;
        }
        let result = done.json();
        let placed = || items(&result["placements"]);
        let size = |part: &Value| {
            let sides = if part["rotated"] == true { ["width", "length"] } else { ["length", "width"] };
            sides.map(|side| part[side].to_string())
        };
        let copies = items(&case["parts"]).flat_map(|part| vec![size(part); part["count"].as_u64().unwrap() as usize]);
        let (mut got, mut ordered) = (Vec::from_iter(placed().map(size)), Vec::from_iter(copies));
        got.sort();
        ordered.sort();
        assert_eq!(got, ordered, "{file}");
        for figure in ["length", "sheets"].into_iter().filter(|figure| !case[figure].is_null()) {
            assert_eq!(result[figure], case[figure], "{file}: {figure}");
        }
        if case["turned"].is_array() || case["flags"]["rotate"].is_null() {
            let turned = texts(placed().filter(|part| part["rotated"] == true).map(|part| &part["label"]));
            assert_eq!(turned, texts(items(&case["turned"])), "{file}");
        }
        assert!(texts(items(&case["labels"])).is_subset(&texts(placed().map(|part| &part["label"]))), "{file}");
        run(&mut stripfit("check -"), &done.out).ok();
    }
}

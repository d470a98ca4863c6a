//! Other tools' exports, and jobs with a known right answer.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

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
    assert_eq!(cases.len(), 39);
    for case in cases {
        let (file, mut command) = (case["file"].as_str().unwrap(), stripfit("pack --json --threads 1"));
        command.args(["--work", if file.starts_with("job-") { "2000000" } else { "0" }]);
        command.arg(fixture("cutlists").join(file));
        for (name, value) in case["flags"].as_object().unwrap() {
            match value {
                Value::Bool(_) => command.arg(format!("--{name}")),
                Value::Array(zones) => command
                    .args(zones.iter().map(|zone| format!("--{name}={}", zone.to_string().trim_matches(['[', ']'])))),
                Value::String(text) => command.arg(format!("--{name}={text}")),
                _ => command.arg(format!("--{name}={value}")),
            };
        }
        let done = run(&mut command, "");
        if case["error"].is_array() {
            let error = &done.err[done.err.find("error").expect(file)..];
            assert_eq!((done.code, &*done.out), (Some(1), ""), "{file}");
            assert!(texts(items(&case["error"])).iter().all(|word| error.contains(word)), "{file}: {error}");
            continue;
        }
        let result = done.json();
        let placed = || items(&result["placements"]);
        if let Some(sizes) = case["placed"].as_object() {
            let got = placed()
                .map(|part| (part["label"].as_str().unwrap().to_owned(), json!([part["length"], part["width"]])));
            assert_eq!(&got.collect::<Map<_, _>>(), sizes, "{file}");
            continue;
        }
        if case["may_turn"].is_array() {
            let free = items(&result["job"]["parts"]).filter(|part| part["rotate"] == true);
            assert_eq!(texts(free.map(|part| &part["label"])), texts(items(&case["may_turn"])), "{file}");
        }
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

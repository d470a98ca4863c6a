//! `check`, and results saved by earlier versions.

use serde_json::{Value, json};

use crate::support::{fixture, run, stripfit};

/// Written by version 0.1.0. It must pass for good: never write it anew.
fn format_1() -> Value {
    serde_json::from_slice(&std::fs::read(fixture("format-1.json")).unwrap()).unwrap()
}

#[test]
fn a_result_of_format_1_is_valid_and_may_grow() {
    let mut result = format_1();
    assert!(run(&mut stripfit("check -"), result.to_string()).ok().contains("7 from 2 rows"));
    result["later"] = json!({"field": [1]});
    result["placements"][0]["later"] = json!(true);
    run(&mut stripfit("check -"), result.to_string()).ok();
}

#[test]
fn every_false_figure_placement_and_cut_is_found() {
    let (good, cuts) = (format_1(), format_1()["cuts"].as_array().unwrap().clone());
    for (pointer, value, word) in [
        ("/format", json!(2), "format 2"),
        ("/width", json!(1221), "\"width\""),
        ("/length", json!(1), "\"length\""),
        ("/sheets", json!(9), "\"sheets\""),
        ("/offcut_length", json!(0.1), "\"offcut_length\""),
        ("/cut_length", json!(1), "\"cut_length\""),
        ("/utilization", json!(0.999), "\"utilization\""),
        ("/lower_bound", json!(99999), "\"lower_bound\""),
        ("/optimal", json!(good["optimal"] == false), "\"optimal\""),
        ("/job/kerf", json!(3.3), "closer than the kerf"),
        ("/job/margin", json!(-5), "negative"),
        ("/job/keep_out/0/length", json!(1600), "keep-out"),
        ("/job/parts/0/quantity", json!(5), "but 4 are placed"),
        ("/placements/0/x", json!(-5), "off the stock"),
        ("/placements/0/part", json!(3), "not in the job"),
        ("/placements/0/length", json!(719.99), "size"),
        ("/placements/0/rotated", json!(true), "locked"),
        ("/placements/0/label", json!("Top"), "labelled"),
        ("/placements/1", good["placements"][0].clone(), "overlap"),
        ("/cuts/0/end", json!(1219), "edge to edge"),
        ("/cuts/0/stage", json!(2), "stage"),
        ("/cuts", json!(cuts[..cuts.len() - 1]), "do not free"),
        ("/placements", json!(null), "not a whole result"),
    ] {
        let mut result = good.clone();
        *result.pointer_mut(pointer).unwrap() = value;
        run(&mut stripfit("check -"), result.to_string()).refused(&[word]);
    }
}

/// Written by version 0.1.1. It must pass for good: never write it anew.
fn format_2() -> Value {
    serde_json::from_slice(&std::fs::read(fixture("format-2.json")).unwrap()).unwrap()
}

#[test]
fn a_result_of_format_2_is_valid_and_may_grow() {
    let mut result = format_2();
    result["materials"][0]["later"] = json!({"field": [1]});
    let done = run(&mut stripfit("check -"), result.to_string());
    assert!(done.ok().contains("Cost         91.712") && done.out.contains("1 × 'Beam'"), "{}", done.out);
    // The result for one material is a result by itself.
    run(&mut stripfit("check -"), result["materials"][1].to_string()).ok();
    result["format"] = json!(3);
    run(&mut stripfit("check -"), result.to_string()).refused(&["format 3"]);
}

#[test]
fn every_broken_rule_and_false_figure_of_format_2_is_found() {
    for (pointer, value, word) in [
        ("/format", json!(1), "of format 2"),
        ("/width", json!(1220), "\"width\""),
        ("/cost", json!(82), "\"cost\""),
        ("/cost", json!(null), "missing"),
        ("/cost_bound", json!(84), "\"cost_bound\""),
        ("/job/width", json!(1220), "either a width or"),
        ("/job/stock/0/cost", json!(40), "\"cost\""),
        ("/job/stock/0/cost", json!(-1), "negative"),
        ("/job/stock/0/quantity", json!(1), "more often"),
        ("/job/stock/1/length", json!(800), "off the stock"),
        ("/job/keep_out/0/y", json!(500), "keep-out"),
        ("/job/trim/start", json!(11), "off the stock"),
        ("/job/trim/high", json!(100), "off the stock"),
        ("/job/stages", json!(1), "stages"),
        ("/job/first_cut", json!("across"), "stages"),
        ("/job/guillotine", json!(false), "not a guillotine job"),
        ("/job/partial", json!(false), "'Beam'"),
        ("/job/min_offcut/width", json!(260), "too small"),
        ("/unplaced", json!([]), "\"unplaced\""),
        ("/unplaced/0/quantity", json!(2), "\"unplaced\""),
        ("/sheet_stock", json!([0, 0]), "\"sheet_stock\""),
        ("/sheet_stock/2", json!(3), "\"sheet_stock\""),
        ("/sheet_stock/2", json!(0), "more often"),
        ("/sheet_stock/2", json!(2), "stock"),
        ("/patterns/0/count", json!(2), "\"patterns\""),
        ("/patterns/2/stock", json!(0), "\"patterns\""),
        ("/cuts/1/fence", json!(562), "\"fence\""),
        ("/offcuts/0/length", json!(564), "not left over"),
        ("/offcuts/1/sheet", json!(3), "holds no part"),
    ] {
        let mut result = format_2();
        *result["materials"][0].pointer_mut(pointer).unwrap() = value;
        run(&mut stripfit("check -"), result.to_string()).refused(&["material index 0", word]);
    }
}

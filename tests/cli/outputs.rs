//! The files that the command writes.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use crate::support::{ROOT, Run, run, stripfit};

const LIST: &str = "Label;Length;Width;Qty\n=1+1 <b>&\x1b[31m%%c^J;720;560;3\n";

fn pack_in(folder: &Path, flags: &str) -> Run {
    fs::write(folder.join("list.csv"), LIST).unwrap();
    run(stripfit(&format!("pack list.csv --width 1220 --work 0 {flags}")).current_dir(folder), "")
}

#[test]
fn labels_stay_text_and_a_saved_result_draws_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let done = pack_in(folder.path(), "--sheet-length 1000 --kerf 3 --guillotine -o a.svg -o a.dxf -o a.csv -o a.json");
    assert!(done.ok().contains("2 of 1000 × 1220") && done.out.contains("length = 'Length'"), "{}", done.out);
    assert!(done.err.contains("a.dxf, declared in mm"));
    assert!(read("a.svg").contains("=1+1 &lt;b&gt;&amp; [31m") && read("a.svg").contains("Sheet 2 of 2 (index 1)"));
    assert_eq!(read("a.svg").matches(r#"class="part""#).count(), 3);
    assert!(read("a.dxf").contains("%%%%%%c^ J"));
    assert_eq!(read("a.csv").matches(",'=1+1 <b>").count(), 3);
    assert!(read("a.csv").contains("\ncut,0,,,,,,,,,1,1,across,720,0,1220,720,1\n"));
    run(stripfit("draw a.json -o b.svg -o b.dxf -o b.csv -o b.json").current_dir(&folder), "").ok();
    for extension in ["svg", "dxf", "csv", "json"] {
        let [first, again] = ["a", "b"].map(|name| read(&format!("{name}.{extension}")));
        assert!(first == again && !first.contains('\x1b'), "{extension}");
    }
}

#[test]
fn a_failed_run_touches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.svg"), "old").unwrap();
    pack_in(folder.path(), "-o old.svg -o ./list.csv").refused(&["it is the input"]);
    // The job is impossible too, but the path is looked at first.
    pack_in(folder.path(), "-o old.svg -o missing/a.svg --margin 999").refused(&["cannot write missing/a.svg"]);
    pack_in(folder.path(), "-o old.svg --margin 999").refused(&["--margin"]);
    assert_eq!(fs::read_to_string(folder.path().join("old.svg")).unwrap(), "old");
    assert_eq!(fs::read_to_string(folder.path().join("list.csv")).unwrap(), LIST);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_is_no_crash() {
    for arguments in ["pack examples/cabinet.csv --width 2070 --work 0 --json", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert!(stripfit(arguments).current_dir(ROOT).stdout(writer).stderr(Stdio::null()).status().unwrap().success());
    }
}

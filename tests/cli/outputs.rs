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
    let done = pack_in(
        folder.path(),
        "--sheet-length 1000 --kerf 3 --guillotine -o a.svg -o a.dxf -o a.csv -o a.json -o a.html",
    );
    assert!(done.ok().contains("2 of 1000 × 1220") && done.out.contains("length = 'Length'"), "{}", done.out);
    assert!(done.err.contains("a.dxf, declared in mm"));
    assert!(read("a.svg").contains("=1+1 &lt;b&gt;&amp; [31m") && read("a.svg").contains("Sheet 2 of 2 (index 1)"));
    assert_eq!(read("a.svg").matches(r#"class="part""#).count(), 3);
    assert!(read("a.dxf").contains("%%%%%%c^ J"));
    assert!(read("a.html").contains("=1+1 &lt;b&gt;&amp; [31m") && !read("a.html").contains("1 <b>&"));
    assert_eq!(read("a.csv").matches(",'=1+1 <b>").count(), 3);
    assert!(read("a.csv").contains("\ncut,0,,,,,,,,,1,1,across,720,0,1220,720,1\n"));
    run(stripfit("draw a.json -o b.svg -o b.dxf -o b.csv -o b.json -o b.html").current_dir(&folder), "").ok();
    for extension in ["svg", "dxf", "csv", "json", "html"] {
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

#[test]
fn alike_sheets_are_drawn_once_but_cut_and_listed_every_time() {
    let folder = tempfile::tempdir().unwrap();
    let count = |name: &str, text: &str| fs::read_to_string(folder.path().join(name)).unwrap().matches(text).count();
    let flags = "pack - --sheet 1000x500 --work 0 --json -o a.svg -o a.html -o a.dxf -o a.csv";
    let result = run(stripfit(flags).current_dir(&folder), "label,length,width,qty\nTop,900,400,500\n").json();
    assert_eq!(result["patterns"], serde_json::json!([{"stock": 0, "first_sheet": 0, "count": 500}]));
    assert_eq!([count("a.svg", r#"class="part""#), count("a.svg", "cut 500 times")], [1, 1]);
    assert_eq!([count("a.html", r#"class="part""#), count("a.html", "Cut 500 times")], [1, 1]);
    assert_eq!([count("a.dxf", "\r\nTop\r\n"), count("a.csv", ",Top,")], [500, 500]);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_even_if_its_target_is_new() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("plans")).unwrap();
    for (target, link) in [("plans/next.svg", "a.svg"), ("new.svg", "plans/next.svg"), ("loop.svg", "loop.svg")] {
        std::os::unix::fs::symlink(target, path(link)).unwrap();
    }
    pack_in(folder.path(), "-o a.svg").ok();
    assert!(path("a.svg").is_symlink() && path("plans/next.svg").is_symlink());
    assert!(fs::read_to_string(path("plans/new.svg")).unwrap().contains("<svg"));
    pack_in(folder.path(), "-o loop.svg").refused(&["cannot write loop.svg", "links"]);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_group_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.svg");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    // Root may pick any group, and a user another of their own, if they have one.
    let own = run(std::process::Command::new("id").arg("-G"), "").out;
    let groups = own.split_whitespace().rev().map(|group| group.parse().unwrap());
    let group = [4321].into_iter().chain(groups).find(|&group| chown(&path, None, Some(group)).is_ok()).unwrap();
    pack_in(folder.path(), "-o a.svg").ok();
    let new = fs::metadata(&path).unwrap();
    assert!(new.len() > 100);
    assert_eq!((new.gid(), new.mode() & 0o777), (group, 0o640));
}

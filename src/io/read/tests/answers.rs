//! Columns of yes, no and directions.

use super::{check, read};
use crate::io::prelude::*;

/// A part of 7 by 4 for each cell between slashes.
fn column(header: &str, cells: &str) -> String {
    cells.split('/').fold(format!("{header}\n"), |list, cell| format!("{list}7\t4\t{cell}\n"))
}

/// From a letter for each part: free, locked or turned.
fn lying(letters: &str) -> String {
    let part = |letter| match letter {
        'f' => "7x4x1r",
        'l' => "7x4x1",
        _ => "4x7x1",
    };
    if letters.starts_with('!') { letters.into() } else { letters.chars().map(part).collect::<Vec<_>>().join("; ") }
}

#[track_caller]
fn check_column(name: &str, words: &'static str, cases: &[(&str, &str)]) {
    let header = if name.contains('\t') { name.into() } else { format!("Length\tWidth\t{name}") };
    check(cases.iter().map(|(cells, letters)| (column(&header, cells), words, lying(letters))));
}

#[test]
fn a_column_of_answers_is_read_as_a_whole() {
    let cases = [
        ("✓/x", "fl"),
        ("✔️/✘", "fl"),
        ("+/−", "fl"),
        ("+/-", "fl"),
        ("yes/-", "fl"),
        ("☒/☐", "fl"),
        ("☑/☐", "fl"),
        ("✅/❌", "fl"),
        ("V/X", "fl"),
        ("x/", "fl"),
        ("✓/", "fl"),
        ("x/-", "fl"),
        ("-/-", "ll"),
        ("x/no", "fl"),
        ("yes/no//-", "flff"),
        ("WAHR/FALSCH", "fl"),
        ("T/N", "fl"),
        ("O/N", "fl"),
        ("-1/0", "fl"),
        ("1.0/0.0", "fl"),
        ("是/否", "fl"),
        ("AllowRotation/NoRotation/SameAsMaterial", "flf"),
        ("free/fixed", "fl"),
        ("0°/any", "lf"),
        ("yes/x", "!line 3!'x'"),
        ("O/X", "!line 3"),
        ("maybe/90", "!line 2!line 3"),
    ];
    check_column("Can rotate", "rotate", &cases);
    check_column("Can rotate", "", &[("1/0/2", "fll"), ("yes/same as material/", "fll")]);
    check_column("Grain", "rotate", &[("✓/x", "lf"), ("x/", "lf"), ("yes/-/", "lff"), ("fixed/free/any/none", "lfff")]);
}

#[test]
fn a_key_in_the_name_comes_first() {
    check_column("Rotation (0 = allowed, 1 = locked)", "", &[("0/1", "fl")]);
    check_column("Rotation (1 = locked 0 = free)", "", &[("0/1", "fl")]);
    check_column("Grain (°)", "rotate", &[("0", "!`grain: 0`")]);
    check_column("Rotate [yes=0, no=1]", "rotate", &[("0/1", "fl")]);
    check_column("Rotate (x = no)", "rotate", &[("x/", "lf")]);
    check_column("Grain (0=none, 1=length, 2=width)", "rotate", &[("0/1/2", "flt")]);
    check_column("Grain (1: across / 2: along)", "rotate", &[("1/2", "tl")]);
    check_column("Maserung (L=längs, Q=quer)", "rotate", &[("L/Q/", "ltf")]);
}

#[test]
fn grain_along_the_width_turns_and_locks() {
    let cases = [
        "length/width",
        "L/W",
        "Along length/Along the width",
        "lengthwise/crosswise",
        "with grain/cross grain",
        "along/across",
        "long/short",
        "längs/quer",
        "Länge/Breite",
        "longueur/largeur",
        "a lo largo/a lo ancho",
        "wzdłuż/w poprzek",
        "вдоль/поперёк",
    ];
    check_column("Grain", "rotate", &cases.map(|cells| (cells, "lt")));
    check_column("Grain", "", &[("W/", "tl")]);
    check_column("Rotation", "rotate", &[("L/W", "lt")]);
    check_column("Délka\tŠířka\tLéta", "", &[("D/Š", "lt")]);
    check_column("Comprimento\tLargura\tVeio", "", &[("C/L", "lt")]);
    check_column("Largo\tAncho\tVeta", "rotate", &[("L/A", "lt"), ("S/N", "lf")]);
    check_column("Height\tWidth\tGrain", "", &[("vertical/horizontal", "lt"), ("H/W", "lt"), ("height/width", "lt")]);
    check_column("Height\tWidth\tGrain", "", &[("horizontal", "t"), ("H", "!grain")]);
    check_column("Width\tDepth\tGrain", "length=Width width=Depth", &[("width/depth", "lt")]);
    assert!(read(column("Length\tWidth\tGrain", "W"), "").1.contains("Turned and locked 1 row"));
}

#[test]
fn an_open_direction_is_asked_for() {
    let open = ["h/v", "Horizontal/Vertical", "X/Y", "1/2", "0/90", "↔/↕", "landscape/portrait", "P/K"];
    check_column("Grain", "", &open.map(|cells| (cells, "!`grain")));
    check_column("Grain", "rotate grain:h", &[("h/v/", "ltf"), ("vertical", "t"), ("↔/↕", "lt"), ("1/2", "!`grain")]);
    check_column("Grain", "rotate grain:vertical", &[("H/V", "tl")]);
    check_column("Grain", "rotate grain:2", &[("0/1/2", "ftl")]);
    check_column("Grain", "grain:P", &[("P/K", "lt"), ("P/K/Z", "!'K'!'Z'")]);
}

#[test]
fn a_cell_may_have_a_value_for_each_copy() {
    let list = |quantity: u32, cell: &str| {
        format!("Name\tLength\tWidth\tQty\tGrain\nA\t7\t4\t{quantity}\t{cell}\nB\t5\t3\t1\tL\n")
    };
    check([
        (list(2, "L,L"), "rotate", "A 7x4x2; B 5x3x1"),
        (list(3, "W; L; W"), "", "A 7x4x1; B 5x3x1; A 4x7x2"),
        (list(2, "yes|no"), "rotate", "A 7x4x1; B 5x3x1; A 7x4x1r"),
        ("Length\tWidth\tQty\tMaterial\n7\t4\t2\tOak,Pine\n".into(), "", "!different materials"),
        ("Length\tWidth\tQty\tMaterial\n7\t4\t2\tPly, birch\n".into(), "", "7x4x2"),
        (list(3, "L,W"), "", "!not one for each copy"),
        ("Length\tWidth\tQty\tMaterial\n7\t4\t2\tOak,Oak\n5\t3\t1\toak\n".into(), "", "7x4x2; 5x3x1"),
    ]);
}

#[test]
fn every_column_about_turning_is_obeyed() {
    let list = "Length,Width,Grain,Do not rotate,Can rotate\n7,1,L,,yes\n7,2,,yes,yes\n7,3,,no,no\n7,4,no,no,yes\n";
    check([(list, "", "7x1x1; 7x2x1; 7x3x1; 7x4x1r")]);
}

#[test]
fn ticks_choose_rows() {
    let list = |cells: &str| column("Length\tWidth\tInclude", cells);
    check(["x/", "✓/x", "+/-", "1/0"].map(|cells| (list(cells), "", "7x4x1")));
    check([(list("yes/"), "", "!line 3!empty"), (list("yes/later"), "", "!'later'"), (list("/"), "", "7x4x1; 7x4x1")]);
}

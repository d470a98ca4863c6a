//! xlsx files, built here from their XML.

use std::io::{Cursor, Write};

use crate::support::pack;

/// A workbook of named worksheets, each given by the XML of its rows.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    styled_workbook(sheets, r#"<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>"#)
}

pub fn styled_workbook(sheets: &[(&str, &str)], styles: &str) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: String| {
        zip.start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    };
    let link =
        |id, kind, target: &str| format!(r#"<Relationship Id="r{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#);
    let (mut names, mut links) = (String::new(), String::new());
    for (id, (name, rows)) in (1..).zip(sheets) {
        add(&format!("xl/worksheets/{id}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"));
        names += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
    }
    add("_rels/.rels", format!("<Relationships>{}</Relationships>", link(1, "officeDocument", "xl/workbook.xml")));
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    add("xl/workbook.xml", format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{names}</sheets></workbook>"#));
    add("xl/styles.xml", format!("<styleSheet>{styles}</styleSheet>"));
    zip.finish().unwrap().into_inner()
}

/// A header, and one part whose length is the given cell.
pub fn rows(length: &str) -> String {
    let header = ["Length", "Width"].map(|name| format!(r#"<c t="inlineStr"><is><t>{name}</t></is></c>"#)).concat();
    format!("<row>{header}</row><row>{length}<c><v>560</v></c></row>")
}

#[test]
fn numbers_are_never_ambiguous_and_dates_are_no_sizes() {
    let read = |cell| pack(workbook(&[("List", &rows(cell))]), "");
    assert_eq!(read("<c><v>1.125</v></c>").parts(), "1.125x560x1");
    assert_eq!(read("<c><f>A9*3</f><v>0.30000000000000004</v></c>").parts(), "0.3x560x1");
    read(r#"<c s="1"><v>45355</v></c>"#).refused(&["row 2", "a date"]);
    read("<c><f>A9*3</f><v></v></c>").refused(&["row 2", "never calculated"]);
}

#[test]
fn the_worksheet_is_found_or_asked_for() {
    let [oak, ash] = ["<c><v>7</v></c>", "<c><v>8</v></c>"].map(rows);
    assert_eq!(pack(workbook(&[("Notes", ""), ("Oak", &oak)]), "").parts(), "7x560x1");
    let both = workbook(&[("Oak", &oak), ("Ash", &ash)]);
    pack(&both, "").refused(&["--worksheet", "'Oak'", "'Ash'"]);
    assert_eq!(pack(&both, "--worksheet ash").parts(), "8x560x1");
    pack(&both[..both.len() / 2], "").refused(&["not a readable xlsx"]);
}

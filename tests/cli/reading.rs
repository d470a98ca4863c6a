//! Cut lists as people save and type them: read rightly, or refused by name.

use crate::support::{pack, run, stripfit};

const LIST: &str = "Label,Length,Width,Qty\nCôté,720,560,2\nTop,563.5,300,1\n";
const PARTS: &str = "Côté 720x560x2; Top 563.5x300x1";

#[test]
fn every_way_of_saving_gives_the_same_parts() {
    let texts = [
        LIST.replace(',', ";").replace('.', ","),
        LIST.replace(',', "\t").replace('\n', "\r\n"),
        LIST.replace(',', "   ").replace('\n', "\r"),
        LIST.replace(',', " | ").replacen('\n', "\n---|---|---|---\n", 1),
        LIST.replace(',', ", ").replace("563.5", "\"563,5\""),
        LIST.replace("Côté", "Co\u{302}te\u{301}\0").replace("720", "７２０").replace("560", "5.6E+02"),
        LIST.replacen('\n', "\n,mm,mm,pcs\n\n", 1),
        format!("\u{feff}sep=:\n{}", LIST.replace(',', ":")),
        format!("\"Sep=\",\"\"\n{LIST}"),
        format!("Kitchen\nLength,2440,Width,1220\n\n{LIST},,,\nTotal,1283.5,860,3\n"),
        "QTY,Colour,width,Name,LENGTH\n2x,red,560,Côté,720\n1 pcs,,300,Top,563.5\n".into(),
        "Name,Size,,Qty\n,Length,Width,\nCôté,720,560,2\nTop,563.5,300,1".into(),
    ];
    let utf16 =
        |order: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{LIST}").encode_utf16().flat_map(order).collect();
    let encoded: [Vec<u8>; 4] = [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        encoding_rs::WINDOWS_1252.encode(LIST).0.into(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(pack(&bytes, "").parts(), PARTS, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn column_names_are_known_in_many_languages_and_code_pages() {
    for (encoding, header, label) in [
        ("cp1251", "Назва;Довжина, мм;Ширина, мм;К-сть, шт.", "Полиця"),
        ("ibm866", "Наименование;Длина;Ширина;Кол-во", "Полка"),
        ("cp1250", "Nazwa;Długość [mm];Szerokość [mm];Ilość", "Półka"),
        ("cp1250", "Název;Délka;Šířka;Počet", "Dvířka"),
        ("cp1252", "Name;Length;Width;Qty", "Tië Tärâ-Foçtélü"),
        ("cp1252", "Nombre;Largo;Ancho;Cantidad", "Cajón"),
        ("cp1252", "Nom;Longueur brute;Largeur brute;Nombre", "Côté"),
        ("cp1252", "Bauteil;Rohlänge;Rohbreite;Stück", "Tür"),
        ("utf-8", "Nome;Lunghezza;Larghezza;Q.tà", "Anta"),
        ("utf-8", "partName;length_mm;Width (W);No. of pieces", "Door"),
    ] {
        let text = format!("{header}\n{label};720;560;2\n");
        let bytes = encoding_rs::Encoding::for_label(encoding.as_bytes()).unwrap().encode(&text).0;
        assert_eq!(pack(bytes, "").parts(), format!("{label} 720x560x2"), "{header}");
    }
    assert_eq!(pack(b"name,length,width\n\xb6\xcc,7,5", "--encoding gbk").parts(), "短 7x5x1");
}

#[test]
fn sizes_are_exact() {
    for (cell, value) in [
        ("11 1/4", "11.25"),
        ("11-1/4", "11.25"),
        ("11½", "11.5"),
        ("1/128", "0.0078125"),
        ("1 250,5", "1250.5"),
        ("1.250,5", "1250.5"),
        ("1,250.5", "1250.5"),
        ("1'250", "1250"),
        ("0,250", "0.25"),
        ("563.4999999999999", "563.5"),
        ("333.333333333333", "333.333"),
    ] {
        assert_eq!(pack(format!("length;width\n{cell};1\n"), "").parts(), format!("{value}x1x1"), "{cell}");
    }
    assert_eq!(pack("length;width\n2' 6 1/2\";1 ft\n", "").parts(), "30.5x12x1");
    assert_eq!(pack("length;width\n1,2 m;10 in\n56cm;~ 764 MM\n", "").parts(), "1200x254x1; 560x764x1");
    assert_eq!(pack("length;width;unit\n72;56;cm\n", "--unit mm").parts(), "720x560x1");
}

#[test]
fn a_doubtful_separator_is_settled_by_the_rest_or_refused() {
    assert_eq!(pack("length;width\n1,250;563,5\n", "").parts(), "1.25x563.5x1");
    assert_eq!(pack("length;width\n1,250;563.5\n", "").parts(), "1250x563.5x1");
    assert_eq!(pack("length;width\n1.250;563\n", "--decimal comma").parts(), "1250x563x1");
    assert_eq!(pack("length,width\n11.125,36\n", "").parts(), "11.125x36x1");
    for list in ["length;width\n1,250;563\n", "length,width\n1.250,563\n", "length;width\n1,250;5.5\n7,5;3\n"] {
        pack(list, "").refused(&["line 2", "ambiguous", "--decimal"]);
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases: [(&str, &[&str]); 17] = [
        ("length,width,qty\n563,5,540,2\n", &["line 2", "4 fields"]),
        ("length,width,qty,notes\n7,5,1,\n563,5,540,2,\n", &["line 3", "5 fields"]),
        ("name,length,width\n\"Side,720,560\nTop,500,300\n", &["line 2", "quotation mark"]),
        ("name,length,width\nTop,500,300\nSide;720;560\n", &["line 3", "one cell"]),
        ("name,length,width\r\r\"a\rb\",5,5\rc,5O0,3\r", &["line 5", "'length'", "'5O0'"]),
        ("length,width,Wieviel\n720,560,4\n", &["'Wieviel'", "--column quantity=3"]),
        ("length,width,length\n720,560,700\n", &["both be the length"]),
        ("length,width\n2440,1220\nlength,width\n7,5\n", &["line 3", "second header"]),
        ("length,width\n720,56 cm\n", &["'720'", "no unit"]),
        ("length,width\n111/4,5\n", &["'111/4'"]),
        ("length,width\n-7,5\n", &["negative"]),
        ("length,width,qty\n7,5,\n", &["quantity is missing"]),
        ("length,width,qty\n7,5,2.5\n", &["'2.5'", "whole number"]),
        ("length,width,height\n24,0.75,6\n", &["taken for the thickness"]),
        ("length,width,grain\n7,5,Z\n", &["'Z'", "--grain"]),
        ("length,width,thickness\n70,50,18\n70,50,8\n", &["'18'", "'8'", "--material"]),
        ("3\n10\n1 2\n3 4\n", &["announces 3", "2 follow"]),
    ];
    for (list, words) in cases {
        pack(list, "").refused(words);
    }
}

#[test]
fn flags_map_columns() {
    assert_eq!(pack("A,Z,C\n7,5,2\n", "--column length=a --column width=Z --column quantity=3").parts(), "7x5x2");
    assert_eq!(pack("7,5;5\n8;4\n", "--column length=1 --column width=2").parts(), "7.5x5x1; 8x4x1");
    assert_eq!(pack("length,width,Wieviel\n7,5,4\n", "--column quantity=").parts(), "7x5x1");
    pack("7,5\n", "").refused(&["--column length="]);
    pack(LIST, "--column material=Wood").refused(&["no column 'Wood'"]);
}

#[test]
fn a_column_outranks_the_rotate_flag() {
    let list = "length,width,rotate,grain\n7,1,yes,\n7,2,no,\n7,3,,\n7,4,yes,yes\n";
    assert_eq!(pack(list, "").parts(), "7x1x1r; 7x2x1; 7x3x1; 7x4x1");
    assert_eq!(pack(list, "--rotate").parts(), "7x1x1r; 7x2x1; 7x3x1r; 7x4x1");
}

#[test]
fn skipped_rows_are_named_and_keep_their_index() {
    let list = "name,length,width,material,type,enabled\nHinge,9,9,,Hardware,1\nOld,7,5,Oak,,0\nBack,7,5,MDF,,1\nSide,8,5,OAK.,,1";
    let done = pack(list, "--material oak");
    assert_eq!(done.parts(), "Side 8x5x1");
    assert_eq!(done.json()["placements"][0]["part"], 3);
    for notice in ["not a panel: 'Hinge' (line 2)", "disabled: 'Old' (line 3)", "another material: 'Back' (line 4)"] {
        assert!(done.err.contains(notice), "{}", done.err);
    }
}

#[test]
fn stock_in_the_list_is_used_unless_other_stock_is_given() {
    let list = "Type,Name,Length,Width,Qty\nSheet,Plywood,2440,1220,\nPart,Side,2000,1000,2\n";
    let own = run(&mut stripfit("pack - --json --work 0 --threads 1"), list);
    assert_eq!(own.parts(), "Side 2000x1000x2");
    assert_eq!((&own.json()["sheets"], &own.json()["width"]), (&2.into(), &1220.into()));
    assert_eq!(pack(list, "--width 2000").json()["length"], 2000);
    let inches = list.replace("2440,1220", "96 in,48 in");
    run(&mut stripfit("pack - --kerf 3mm --work 0"), inches).refused(&["no unit", "--unit"]);
}

//! Splits a file into its tables, and tells what each holds.

use std::ops::Range;

use super::columns::Columns;
use super::header::{self, Candidates, Header, SEARCHED_CELLS, SEARCHED_ROWS};
use super::names::{self, Meaning, Rank};
use super::settings::{Content, Role, Settings};
use super::table::{Cell, Origin, Row, Table};
use super::vocabulary::values::*;
use super::vocabulary::{LONGEST, fold, headers};
use crate::io::error::{Error, FaultKind, Result};
use crate::io::model::Decimal;
use crate::io::model::text::head;
use crate::io::model::text::{list, quote};
use crate::io::prelude::*;

const MAX_TABLES: usize = 1_000;
/// How many cells below the first header are looked up as names. It bounds the time for a file of prose.
const SEARCHED_NAMES: usize = 20_000;

/// What a title, a heading or a type calls its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Called {
    Parts,
    Stock,
    /// Stock, or parts of sheet material.
    Sheets,
    NotPanels,
}

pub fn called(text: &str) -> Option<Called> {
    let whole = fold(text.get(..text.len().min(LONGEST))?);
    let lists = [
        (&STOCK, Called::Stock),
        (&SHEET, Called::Sheets),
        (&PARTS, Called::Parts),
        (&PANELS, Called::Parts),
        (&NOT_PANELS, Called::NotPanels),
    ];
    let find = |words: &str| lists.iter().find(|(list, _)| list.has(words)).map(|&(_, called)| called);
    find(&whole).or_else(|| find(&AROUND_TITLE.remove(&whole).0))
}

/// What a type or a label such as `Plywood sheet 2` is called, apart from its material and its numbers.
pub fn called_without_material(text: &str) -> Option<Called> {
    let words = MATERIALS.remove(&fold(head(text, LONGEST))).0;
    let words: Vec<_> = words.split(' ').filter(|&word| word != "mm" && !word.contains(char::is_numeric)).collect();
    called(&words.join(" ")).filter(|called| matches!(called, Called::Stock | Called::Sheets))
}

/// The material that a row names for those below: a heading, or `Material` and a name in two cells.
pub fn material_of<'a>(row: Row<'a>) -> Option<&'a str> {
    let mut cells = row.cells().map(|(_, cell)| cell.text);
    match [cells.next()?, cells.next().unwrap_or_default()] {
        [heading, ""] => material_in(heading),
        [key, name] if cells.next().is_none() && key.len() < LONGEST => {
            let key = fold(key);
            (headers::MATERIAL.has(&key) || headers::THICKNESS.has(&key)).then_some(name)
        }
        _ => None,
    }
}

/// The material that a heading names: `Material: Oak`, `18 mm birch ply`.
fn material_in(heading: &str) -> Option<&str> {
    let heading = heading.trim_matches(|c: char| "#/[]*=-: ".contains(c));
    if heading.len() > LONGEST {
        return None;
    }
    if let Some((_, name)) = heading.split_once(':').filter(|(key, _)| headers::MATERIAL.has(&fold(key))) {
        return Some(name.trim());
    }
    material_words(heading).iter().any(|words| !words.is_empty()).then_some(heading)
}

/// The materials and the thicknesses that a text speaks of: `oak` and `18mm`.
pub fn material_words(text: &str) -> [String; 2] {
    let folded = fold(head(text, LONGEST)).replace(" mm", "mm");
    let rest = MATERIALS.remove(&folded).0;
    let is_thickness = |word: &&str| word.strip_suffix("mm").is_some_and(|n| n.len() <= 2 && n.parse::<u8>().is_ok());
    let materials = folded.split(' ').filter(|word| rest.split(' ').all(|other| other != *word));
    [materials.collect(), folded.split(' ').filter(is_thickness).collect()]
}

/// Whether these are the sides of a sheet as it is sold, in any usual unit.
pub fn is_standard_sheet(sides: [Cell<'_>; 2]) -> bool {
    const MILLIMETRES: [u32; 8] = [1200, 1220, 1250, 1500, 1525, 1830, 2070, 2100];
    const INCHES: [u32; 4] = [48, 49, 60, 61];
    let [Ok(length), Ok(width)] = sides.map(|side| side.size()) else { return false };
    let (short, long) = (length.value.min(width.value), length.value.max(width.value));
    let is = |width: u32, places| short == Decimal::step(places) * width;
    let metric = MILLIMETRES.iter().any(|&width| is(width, 0) || is(width, 3) || (width % 100 != 0 && is(width, 1)));
    (metric || INCHES.iter().any(|&width| is(width, 0))) && long * 3 >= short * 4 && long * 2 <= short * 6
}

/// Whether they are those, or as large in millimetres.
pub fn is_sheet_size(sides: [Cell<'_>; 2]) -> bool {
    is_standard_sheet(sides) || sides.iter().all(|side| side.size().is_ok_and(|size| size.value >= Decimal::ONE * 1000))
}

/// One table of a file.
pub struct Section<'a> {
    pub table: &'a Table,
    pub columns: Columns,
    /// The material that the rows above its header name.
    pub material: Option<&'a str>,
    /// `None` for hardware and the like.
    pub content: Option<Content>,
}

/// A table before its columns are assigned.
struct Draft<'a> {
    header: Header,
    body: Range<usize>,
    title: Option<&'a str>,
}

/// The tables in a file that is read as a list of `wanted`.
pub fn find<'a>(table: &'a Table, settings: &Settings, wanted: Content) -> Result<Vec<Section<'a>>> {
    let numbered = |role| settings.columns.iter().any(|mapping| mapping.role == role && mapping.number().is_some());
    let header = match Header::find(table, settings, wanted) {
        Some(header) => header,
        None if numbered(Role::Width) && (numbered(Role::Length) || wanted == Content::Stock) => Header::default(),
        None => return Err(no_header(table, settings, wanted)),
    };
    let drafts = split(table, header, settings)?;
    let contents = if drafts.len() == 1 { vec![Some(wanted)] } else { tell_apart(table, &drafts, wanted)? };
    let unmapped = Settings { columns: Vec::new(), ..settings.clone() };
    let (mut sections, mut end) = (Vec::new(), 0);
    for (Draft { header, body, .. }, content) in drafts.into_iter().zip(contents) {
        let material =
            table.rows(std::mem::replace(&mut end, body.end)..header.rows.start).filter_map(material_of).last();
        let settings = if content == Some(wanted) { settings } else { &unmapped };
        match Columns::new(table, header, body, settings, [content.unwrap_or(wanted), wanted]) {
            Ok(columns) => sections.push(Section { table, columns, material, content }),
            Err(_) if content.is_none() => {}
            Err(error) => return Err(error),
        }
    }
    Ok(sections)
}

fn split<'a>(table: &'a Table, first: Header, settings: &Settings) -> Result<Vec<Draft<'a>>> {
    let title = |header: &Header, earliest| {
        let above = header.rows.start.checked_sub(1).filter(|&above| above >= earliest);
        above.and_then(|above| table.row(above)?.heading())
    };
    let mut by_name = settings.clone();
    by_name.columns.retain(|mapping| mapping.number().is_none());
    let candidates = Candidates::new(&first, settings);
    let sides = candidates.sides().map(|side| candidates.best(side).1.first().copied());
    let mut drafts = vec![Draft { body: first.rows.end..table.len(), title: title(&first, 0), header: first }];
    let (mut searched, mut earliest) = (0, drafts[0].body.start);
    for (index, row) in (earliest..).zip(table.rows(earliest..table.len())) {
        if searched > SEARCHED_NAMES || table.origin == Origin::Program {
            break;
        }
        if index < earliest || row.has_numbers() || row.heading().is_some() || row.is_comment() {
            continue;
        }
        searched += row.cells().take(SEARCHED_CELLS).count();
        let names = || row.cells().take(SEARCHED_CELLS).filter(|(_, cell)| names::is_known(cell.text)).count();
        let titled = || index > earliest && table.row(index - 1).and_then(Row::heading).and_then(called).is_some();
        // The header of another kind of table matters if its rows could pass for parts.
        let over_sides = sides.iter().flatten().any(|&column| !row.cell(column).is_blank());
        if !(header::is_header(row, &by_name) || (names() > 1 && (over_sides || titled()))) {
            continue;
        }
        let header = Header::at(table, index, earliest);
        let title = title(&header, earliest);
        if let Some(last) = drafts.last_mut() {
            last.body.end = header.rows.start - usize::from(title.is_some());
        }
        earliest = header.rows.end;
        drafts.push(Draft { body: earliest..table.len(), header, title });
        if drafts.len() > MAX_TABLES {
            return Err(row.fault(FaultKind::Limit, &format!("begins a table past the limit of {MAX_TABLES}")).into());
        }
    }
    Ok(drafts)
}

/// What speaks for a table being stock or parts.
struct Signs {
    called: Option<Called>,
    /// At least half of its rows have the size of a sheet.
    sheets: bool,
    priced: bool,
    labelled: bool,
    /// It names a width.
    sized: bool,
}

impl Signs {
    fn of(table: &Table, draft: &Draft<'_>) -> Self {
        let candidates = Candidates::new(&draft.header, &Settings::default());
        let [(rank, lengths), (_, widths)] = candidates.sides().map(|side| candidates.best(side));
        let rows = table.rows(draft.body.clone()).filter(|row| row.has_numbers());
        let sheets = lengths.first().zip(widths.first()).map_or(0, |(&length, &width)| {
            rows.clone().filter(|row| is_sheet_size([row.cell(length), row.cell(width)])).count()
        });
        // The first column's name may stand in for a title: "Part, Length, Width" and "Sheet, Length, Width".
        let by_name = draft.header.names.values().next().and_then(|name| called(name));
        let called = draft.title.and_then(called).or((rank == Some(Rank::OfStock)).then_some(Called::Stock));
        Self {
            called: called.or(by_name),
            sheets: sheets > 0 && 2 * sheets >= rows.count(),
            priced: candidates.has(Meaning::Is(Role::Cost)),
            labelled: candidates.has(Meaning::Is(Role::Label)),
            sized: !widths.is_empty(),
        }
    }
}

/// What each of several tables holds. One that is not plainly stock or parts is refused.
fn tell_apart(table: &Table, drafts: &[Draft<'_>], wanted: Content) -> Result<Vec<Option<Content>>> {
    let all: Vec<_> = drafts.iter().map(|draft| Signs::of(table, draft)).collect();
    let some = |called| all.iter().any(|signs| signs.sized && signs.called == Some(called));
    let (some_parts, some_unpriced) = (some(Called::Parts), all.iter().any(|signs| !signs.priced));
    let plain = |signs: &Signs| match signs.called {
        Some(Called::NotPanels) => Some(None),
        _ if !signs.sized => None,
        Some(Called::Parts) => Some(Some(Content::Parts)),
        Some(Called::Stock) => Some(Some(Content::Stock)),
        Some(Called::Sheets) if signs.sheets || some_parts || wanted == Content::Stock => Some(Some(Content::Stock)),
        None if signs.sheets && (wanted == Content::Stock || (signs.priced && some_unpriced)) => {
            Some(Some(Content::Stock))
        }
        _ => None,
    };
    let open = all.iter().filter(|signs| plain(signs).is_none()).count();
    let first_open = drafts.iter().zip(&all).find(|(_, signs)| plain(signs).is_none()).map(|(draft, _)| draft);
    let some_stock = all.iter().any(|signs| plain(signs) == Some(Some(Content::Stock)));
    let content = |(index, (draft, signs)): (usize, (&Draft<'_>, &Signs))| {
        let alone = open == 1 && !some_parts;
        let repeated = signs.labelled && first_open.is_some_and(|first| first.header.names == draft.header.names);
        let continues = !signs.sheets && (repeated || draft.title.and_then(material_in).is_some());
        match plain(signs) {
            Some(content) => Ok(content),
            None if index > 0 && !signs.sized => Err(second_table(table, draft)),
            None if wanted == Content::Parts && (alone || continues) => Ok(Some(Content::Parts)),
            None if wanted == Content::Stock && alone && some_stock && draft.header.names != drafts[0].header.names => {
                Ok(Some(Content::Parts))
            }
            None if wanted == Content::Stock && alone && index == 0 => {
                Ok(Some(if some_stock { Content::Parts } else { Content::Stock }))
            }
            None => Err(second_table(table, &drafts[index.max(1)])),
        }
    };
    drafts.iter().zip(&all).enumerate().map(content).collect()
}

fn second_table(table: &Table, draft: &Draft<'_>) -> Error {
    let what = "is a second header, and it is not plain which table holds parts and which stock; put a line 'Parts' or \
                'Stock' above each, or remove the second table";
    let row = table.row(draft.header.rows.start);
    row.map_or_else(|| FaultKind::Value.fault(what), |row| row.fault(FaultKind::Value, what)).into()
}

fn no_header(table: &Table, settings: &Settings, wanted: Content) -> Error {
    // The likeliest header is the first of the fullest rows.
    let Some(row) = table.rows(0..SEARCHED_ROWS).min_by_key(|row| std::cmp::Reverse(row.cells().count())) else {
        let message = format!("there is nothing in it; a {} needs a header row and rows below it", wanted.list());
        return FaultKind::Unreadable.error(message);
    };
    let header = Header { names: row.cells().map(|(at, cell)| (at, cell.text.into())).collect(), ..Header::default() };
    let asked = settings.columns.iter().filter(|given| !given.column.is_empty() && header.column(given).is_none());
    let asked: String = asked.map(|given| format!(", and no column {}", quote(&given.column))).collect();
    let setting = wanted.columns();
    let message = format!(
        "no row names a length and a width column{asked}; {} holds {}. Each size needs a column of its own. Name them \
         or number them from 1, as in {setting} length=2 {setting} width=3 {setting} quantity=4",
        row.place(),
        list(header.names.values().map(|name| quote(name)), 20)
    );
    crate::io::error::Fault { line: Some(row.line), ..FaultKind::Ambiguous.fault(message) }.into()
}

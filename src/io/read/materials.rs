//! Parts of different materials or thicknesses never share stock.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::columns::Columns;
use super::names::Role;
use super::table::Row;
use crate::io::model::text::{MAX_LABEL, count, list, quote, shorten};
use crate::io::model::{Result, Unit};
use crate::io::prelude::*;

/// What the rows with an empty material cell are called.
const UNNAMED: &str = "unnamed";

struct Stock<'a> {
    key: String,
    material: &'a str,
    thickness: &'a str,
    rows: usize,
}

/// Returns the name of the one stock to cut, and for each row whether it belongs to it.
pub fn choose(columns: &Columns<'_>, rows: &[Row<'_>], wanted: Option<&str>) -> Result<(String, Vec<bool>)> {
    let (mut stocks, mut by_key, mut by_text) = (Vec::new(), HashMap::new(), HashMap::new());
    let mut of_row = Vec::with_capacity(rows.len());
    for &row in rows {
        let [material, thickness] = [Role::Material, Role::Thickness].map(|role| columns.cell(row, role).text);
        let index = *by_text.entry((material, thickness)).or_insert_with(|| {
            *by_key.entry((key(material), thickness_key(thickness))).or_insert_with(|| {
                stocks.push(Stock { key: key(material), material, thickness, rows: 0 });
                stocks.len() - 1
            })
        });
        stocks[index].rows += 1;
        of_row.push(index);
    }
    let mut thicknesses = HashMap::<&str, usize>::new();
    stocks.iter().for_each(|stock| *thicknesses.entry(&stock.key).or_default() += 1);
    let full_name = |stock: &Stock<'_>| format!("{} {}", stock.material, stock.thickness).trim().to_owned();
    let name = |stock: &Stock<'_>| {
        let name = if thicknesses[&*stock.key] > 1 { full_name(stock) } else { stock.material.to_owned() };
        if name.is_empty() { UNNAMED.to_owned() } else { name }
    };
    let all = || list(stocks.iter().map(|stock| format!("{} ({})", quote(&name(stock)), count(stock.rows, "row"))), 20);
    let wanted_key = wanted.map(key);
    let is_wanted = |stock| {
        wanted_key.as_ref().is_none_or(|wanted| [name(stock), full_name(stock)].iter().any(|name| key(name) == *wanted))
    };
    let chosen: Vec<_> = (0..stocks.len()).filter(|&index| is_wanted(&stocks[index])).collect();
    match (&chosen[..], wanted) {
        (&[index], _) => {
            let stock = &stocks[index];
            let name = if stocks.len() > 1 { name(stock) } else { stock.material.to_owned() };
            Ok((shorten(&name, MAX_LABEL), of_row.iter().map(|&of| of == index).collect()))
        }
        (_, Some(wanted)) => {
            Err(format!("--material {} does not pick one of the list's materials: {}", quote(wanted), all()))
        }
        (_, None) => Err(format!(
            "the list has {} materials or thicknesses, which cannot share stock: {}. Pack one at a time with \
             --material NAME, or all together with --column material= --column thickness=",
            stocks.len(),
            all()
        )),
    }
}

/// Case, spacing and a closing full stop make no other material.
fn key(name: &str) -> String {
    name.trim_end_matches(['.', ' ']).nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

/// `18`, `18,0` and `18 mm` are one thickness, and so are `3/4"` and `0.75`.
fn thickness_key(text: &str) -> String {
    match super::size::Size::parse(text) {
        Ok(size) => match size.unit {
            Some(unit @ (Unit::Cm | Unit::M)) => unit.convert(size.value, Unit::Mm).0.to_string(),
            _ => size.value.to_string(),
        },
        Err(_) => key(text),
    }
}

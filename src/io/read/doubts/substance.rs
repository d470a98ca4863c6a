//! Columns that may give a material or a thickness.

use std::collections::HashMap;

use super::Survey;
use crate::io::model::{Decimal, Unit};
use crate::io::prelude::*;
use crate::io::read::names::{self, Meaning, Rank};
use crate::io::read::sections::material_words;
use crate::io::read::settings::Role;
use crate::io::read::size::{Size, Spelling};
use crate::io::read::table::Cell;
use crate::io::read::vocabulary::fold;

/// The usual thicknesses of boards, in millimetres. From 12 on, such a number is seldom anything else.
const BOARDS: [u64; 17] = [3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 19, 22, 25, 28, 36, 38];
/// No sheet is thicker, in millimetres.
const THICKEST: u32 = 60;

impl Survey<'_> {
    /// A material or a thickness matters if it differs between rows that would share stock.
    pub(super) fn stock(&self, column: usize) -> Option<(String, String)> {
        let cells = &self.cells[&column];
        let suggests = |role| self.suggests(column, Meaning::Is(role)).is_some();
        let of_edges = self.suggests(column, Meaning::Edge).is_some();
        // The cells of a column such as Notes are compared by the materials and thicknesses that they speak of.
        let spoken = |cell: &Cell<'_>| match material_words(cell.text) {
            [_, thickness] if !self.lacks(Role::Material) => thickness,
            words => words.concat(),
        };
        let speaks = !of_edges
            && self.columns.get(Role::Label) != Some(column)
            && (self.lacks(Role::Material) || self.lacks(Role::Thickness))
            && 2 * cells.iter().filter(|(_, cell)| !spoken(cell).is_empty()).count() > self.rows;
        let (role, by_words) = if suggests(Role::Thickness) && cells.iter().any(|(_, cell)| cell.is_size()) {
            (Role::Thickness, false)
        } else if suggests(Role::Material) && (!of_edges || self.lacks(Role::Material)) {
            (Role::Material, false)
        } else if self.is_unknown(column) && self.lacks(Role::Thickness) && self.are_thicknesses(column) {
            (Role::Thickness, false)
        } else if speaks {
            (if self.sizes(column).is_some() { Role::Thickness } else { Role::Material }, true)
        } else {
            return None;
        };
        // A finished thickness beside the raw one says nothing about the stock.
        let ranked =
            self.suggests(column, Meaning::Is(role)).filter(|&rank| role == Role::Thickness && rank != Rank::Hint);
        let outranked =
            self.columns.all(role).any(|read| ranked.is_some_and(|rank| read.rank < rank || read.rank == Rank::Raw));
        let mut first = HashMap::new();
        let splits = cells.iter().any(|(record, cell)| {
            let stock = [Role::Material, Role::Thickness].map(|role| record.cell(role).text);
            let whole = || cell.size().map_or_else(|_| fold(cell.text), |size| size.value.to_string());
            let value = if by_words { spoken(cell) } else { whole() };
            !value.is_empty() && *first.entry(stock).or_insert_with(|| value.clone()) != value
        });
        let kept =
            self.columns.all(role).filter(|_| role == Role::Material).map(|read| self.map(role, read.index) + " ");
        let remedy = format!(
            "{}{} if it does, or else {}",
            kept.collect::<String>(),
            self.map(role, column),
            self.map(Role::Ignore, column)
        );
        let cause = format!("may give the {role}, and differs between rows that would share stock");
        (splits && !outranked && !self.settings.settles(role)).then_some((cause, remedy))
    }

    fn are_thicknesses(&self, column: usize) -> bool {
        let Some(sizes) = self.sizes(column).filter(|sizes| sizes.len() == self.rows) else { return false };
        let board = |size: &Size| size.value.whole().filter(|whole| BOARDS.contains(whole));
        let boards = sizes.iter().all(|size| board(size).is_some()) && sizes.iter().any(|size| board(size) >= Some(12));
        let is_measure = |size: &Size| {
            let eighths = size.value < Decimal::ONE && size.value.is_multiple_of(Decimal::ONE.scale(1, 8).0);
            let unit = size.unit.or_else(|| names::unit(self.columns.header.name(column)));
            eighths || unit == Some(Unit::Mm) || size.spelling == Spelling::Fraction
        };
        let thin = |size: &Size| size.value > Decimal::ZERO && size.value <= Decimal::ONE * THICKEST;
        boards || (sizes.iter().all(thin) && sizes.iter().any(is_measure))
    }
}

//! Seeded random jobs over all the rules.

use stripfit::{Direction, Job, Layout, MAX_COST, Options, Part, Stock, Trim, Zone, pack};

use super::oracle;
use crate::jobs::Dice;

/// A job that owns its lists.
#[derive(Debug)]
pub struct Order {
    pub parts: Vec<Part>,
    pub zones: Vec<Zone>,
    pub stock: Vec<Stock>,
    pub rules: Job<'static>,
}

/// The most that an order has of each thing.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// Of the stock inside its edges.
    pub side: u32,
    pub lines: u32,
    pub quantity: u32,
    pub rows: u32,
}

impl Order {
    pub fn job(&self) -> Job<'_> {
        let mut job = self.rules;
        (job.parts, job.keep_out, job.stock) = (&self.parts, &self.zones, &self.stock);
        job
    }

    /// A well formed job. Its stock may be too little, and some of its parts may fit none.
    pub fn mixed(dice: &mut Dice, size: Size) -> Self {
        let mut rules = rules(dice, size.side);
        let [start, end, low, high] = oracle::edges(&rules);
        let has_sheets = !dice.one_in(3);
        let rows = if dice.one_in(3) { 0 } else { dice.roll(1, size.rows) };
        let least = if dice.one_in(4) { 1 } else { size.side.div_ceil(2) };
        let insides: Vec<_> =
            (0..rows.max(1)).map(|_| (dice.roll(least, size.side), dice.roll(least, size.side))).collect();
        let outer = |(length, width): (u32, u32)| (length + start + end, width + low + high);

        let (most_sheets, dearest) = (1 + size.quantity / 2, [0, 3, 1_000, 1_000_000][dice.roll(0, 3) as usize]);
        let mut stock = Vec::new();
        for (index, &inside) in insides.iter().enumerate().take(rows as usize) {
            // A later row may be all margin.
            let (length, width) = if index > 0 && dice.one_in(8) { inside } else { outer(inside) };
            let mut row = if has_sheets { Stock::sheet(length, width) } else { Stock::roll(width) };
            if dice.one_in(2) {
                row = row.with_quantity(dice.roll(u32::from(index == 0), most_sheets));
            }
            if dearest > 0 && !dice.one_in(6) {
                let is_extreme = size.side > 10_000_000 && dice.one_in(8);
                row = row.with_cost(if is_extreme { MAX_COST } else { dice.roll(0, dearest).into() });
            }
            stock.push(row);
        }
        if rows == 0 {
            let (length, width) = outer(insides[0]);
            (rules.width, rules.sheet_length) = (width, has_sheets.then_some(length));
        }

        let mut zones = Vec::new();
        for _ in 0..if dice.one_in(2) { dice.roll(1, 4) } else { 0 } {
            let sheet = dice.roll(0, if rows == 0 && has_sheets { 2 } else { rows.max(1) - 1 });
            let (length, width) = outer(insides[sheet as usize % insides.len()]);
            let largest = dice.roll(1, size.side);
            let (x, y) = (dice.roll(0, length), dice.roll(0, width));
            let mut zone = Zone::new(x, y, dice.roll(1, largest), dice.roll(1, largest)).with_sheet(sheet);
            // The end of a remnant, or a lane that has been cut from it.
            if dice.one_in(6) {
                (zone.x, zone.length) = (start + dice.roll(1, 2 * length), u32::MAX);
                (zone.y, zone.width) = if dice.one_in(2) { (0, width) } else { (y, zone.width) };
            }
            zones.push(zone);
        }
        Self { parts: parts(dice, size, &insides), zones, stock, rules }
    }
}

fn rules(dice: &mut Dice, side: u32) -> Job<'static> {
    let mut rules = Job::new(0, &[]);
    let mut allowance = |times| if dice.one_in(times) { dice.roll(0, 1 + side / 16) } else { 0 };
    (rules.kerf, rules.margin) = (2 * allowance(2), allowance(3));
    rules.kerf -= rules.kerf.min(allowance(2));
    rules.trim = Trim::new(allowance(4), allowance(4), allowance(4), allowance(4));
    rules.partial = dice.one_in(2);
    if !dice.one_in(3) {
        rules.guillotine = dice.one_in(2);
        rules.stages = [None, None, Some(1), Some(2), Some(2), Some(3), Some(3), Some(5)][dice.roll(0, 7) as usize];
        rules.first_cut = [None, Some(Direction::Across), Some(Direction::Along)][dice.roll(0, 2) as usize];
    }
    rules
}

/// Each is made for one of the rows. Some lines repeat a size, and some have no copies.
fn parts(dice: &mut Dice, size: Size, insides: &[(u32, u32)]) -> Vec<Part> {
    let (turns, fraction) = (dice.roll(0, 2), [1, 1, 2, 4, 16][dice.roll(0, 4) as usize].min(size.side / 2));
    let (mut parts, has_misfits) = (Vec::<Part>::new(), dice.one_in(12));
    for line in 0..dice.roll(1, size.lines) {
        let (length, width) = insides[dice.roll(0, insides.len() as u32 - 1) as usize];
        let mut sides = (dice.roll(1, length.div_ceil(fraction.min(4))), dice.roll(1, width.div_ceil(fraction)));
        let rotate = dice.roll(1, 2) <= turns;
        if let Some(twin) = parts.last().filter(|_| dice.one_in(6)) {
            sides = (twin.length, twin.width);
        }
        if rotate && dice.one_in(2) {
            sides = (sides.1, sides.0);
        }
        if has_misfits && dice.one_in(3) {
            sides.1 = size.side + 1;
        }
        let copies = if dice.one_in(3) { 1 } else { dice.roll(u32::from(line == 0), size.quantity) };
        parts.push(Part::new(sides.0, sides.1).with_quantity(copies).with_rotate(rotate));
    }
    parts
}

/// Packs with the default options, and has the oracle verify the answer.
pub fn plan(job: &Job<'_>, work: u64) -> Layout {
    let layout = pack(job, &Options::default(), work).unwrap();
    oracle::verify_layout(job, &layout);
    layout
}

//! Seeded random jobs.

use stripfit::{Job, Layout, Options, Part, Zone, pack};

pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x2545_f491_4f6c_dd1d))
    }

    /// A number from `low` to `high`, both included.
    pub fn roll(&mut self, low: u32, high: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (((mixed >> 32) * (u64::from(high - low) + 1)) >> 32) as u32
    }

    pub fn one_in(&mut self, times: u32) -> bool {
        self.roll(1, times) == 1
    }
}

/// A job that owns its lists.
#[derive(Debug)]
pub struct Case {
    pub parts: Vec<Part>,
    pub zones: Vec<Zone>,
    pub stock: Job<'static>,
}

impl Case {
    pub fn job(&self) -> Job<'_> {
        let mut job = self.stock;
        (job.parts, job.keep_out) = (&self.parts, &self.zones);
        job
    }

    /// A plain strip job of distinct parts with sides up to `side`.
    pub fn plain(seed: u64, width: u32, parts: u32, side: u32) -> Self {
        let mut dice = Dice::new(seed);
        let parts = (0..parts).map(|_| Part::new(dice.roll(1, side), dice.roll(1, side.min(width)))).collect();
        Self { parts, zones: Vec::new(), stock: Job::new(width, &[]) }
    }

    /// A possible job under a random mix of all the rules, on stock of at most `side` inside its margins.
    pub fn mixed(dice: &mut Dice, side: u32, lines: u32, quantity: u32) -> Self {
        let (width, length) = (dice.roll(1, side), dice.roll(1, side));
        let mut stock = Job::new(width, &[]);
        let mut allowance = || if dice.one_in(2) { dice.roll(0, 1 + side / 8) } else { 0 };
        (stock.kerf, stock.margin) = (allowance(), allowance());
        stock.width += 2 * stock.margin;
        stock.sheet_length = dice.one_in(2).then_some(length + 2 * stock.margin);
        stock.guillotine = dice.one_in(2);
        let (turns, fraction) = (dice.roll(0, 2), [1, 1, 2, 4, 16][dice.roll(0, 4) as usize]);
        let parts = (0..dice.roll(1, lines)).map(|line| {
            let mut sides = (dice.roll(1, length.div_ceil(fraction.min(2))), dice.roll(1, width.div_ceil(fraction)));
            let rotate = dice.roll(1, 2) <= turns;
            if rotate && dice.one_in(2) {
                sides = (sides.1, sides.0);
            }
            let copies = if dice.one_in(2) { 1 } else { dice.roll(u32::from(line == 0), quantity) };
            Part::new(sides.0, sides.1).with_quantity(copies).with_rotate(rotate)
        });
        let parts = parts.collect();
        let zones = (0..if dice.one_in(2) { dice.roll(1, 4) } else { 0 }).map(|_| {
            let (x, y, largest) =
                (dice.roll(0, length + 2 * stock.margin), dice.roll(0, stock.width), dice.roll(1, side));
            let sheet = if stock.sheet_length.is_some() { dice.roll(0, 2) } else { 0 };
            Zone::new(x, y, dice.roll(1, largest), dice.roll(1, largest)).with_sheet(sheet)
        });
        Self { parts, zones: zones.collect(), stock }
    }
}

pub fn seeded(seed: u64) -> Options {
    let mut options = Options::default();
    options.seed = seed;
    options
}

/// Packs with the default options, and has the oracle verify the answer.
pub fn solve(job: &Job<'_>, work: u64) -> Layout {
    let layout = pack(job, &Options::default(), work).unwrap();
    crate::oracle::verify(job, &layout.placements, &layout.summary);
    layout
}

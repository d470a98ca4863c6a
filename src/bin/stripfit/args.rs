//! The commands and their flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, ValueHint, value_parser};

use crate::files::Target;
use crate::ga_args::GaArgs;
use crate::input::{Mapping, Mark, Settings, encoding_named};
use crate::model::Unit;
use crate::stock::StockArgs;

const EXAMPLES: &str = "\
Examples:
  A roll 1600 wide; the prints may turn:
    stripfit pack prints.csv --width 1600 --rotate -o roll.svg
  Sheets for a panel saw, with a drawing and a machine file:
    stripfit pack cabinet.xlsx --width 2070 --sheet-length 2800 --kerf 3.2 \\
        --guillotine -o plan.svg -o plan.dxf -o plan.json
  Inches, and columns with names of your own:
    stripfit pack shelves.csv --unit in --width 48 --sheet-length 8ft \\
        --kerf 1/8 --column length=Long --column width=Short
  Check a saved result, and draw it again:
    stripfit check plan.json
    stripfit draw plan.json -o plan.svg

Exit status: 0 for a layout; 1 for bad input, an impossible job or an invalid
layout; 2 for bad usage.";

/// Lays rectangles on a roll, coil or sheet so that the least material is used
#[derive(Parser)]
#[command(name = "stripfit", version, after_help = EXAMPLES, max_term_width = 120)]
pub enum Command {
    /// Lay out a cut list
    #[command(after_help = EXAMPLES)]
    Pack(Box<PackArgs>),
    /// Verify a saved result: its layout, its figures and its cuts
    Check {
        /// The JSON of a result, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        result: PathBuf,
    },
    /// Verify a saved result and write it as a drawing, a machine file or a table
    Draw {
        /// The JSON of a result, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        result: PathBuf,
        /// Write FILE.svg, FILE.dxf, FILE.csv or FILE.json; may be repeated
        #[arg(short, long, value_name = "FILE", required = true, value_parser = target(), value_hint = ValueHint::FilePath)]
        output: Vec<Target>,
    },
    /// Print a completion script for a shell
    Completions {
        #[arg(value_enum)]
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct PackArgs {
    /// The cut list: CSV, TSV, xlsx or a benchmark instance, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Write FILE.svg, FILE.dxf, FILE.csv or FILE.json; may be repeated
    #[arg(short, long, value_name = "FILE", value_parser = target(), value_hint = ValueHint::FilePath)]
    pub output: Vec<Target>,
    /// Print the result as JSON instead of a summary
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub stock: StockArgs,
    #[command(flatten)]
    pub settings: ReadArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub ga: GaArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// Stop after this long, or sooner at a proven optimum [default: 2; none with --algorithm ga]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time: Option<Duration>,
    /// Stop after this much work; with the seed and threads it repeats a run, and 0 gives the first layout
    #[arg(long, value_name = "UNITS", conflicts_with = "time")]
    pub work: Option<u64>,
    /// Start the random choices from this number
    #[arg(long, value_name = "N", default_value_t = stripfit::Options::default().seed)]
    pub seed: u64,
    /// Search on this many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(stripfit::MAX_THREADS)))]
    pub threads: Option<u32>,
}

fn target() -> impl TypedValueParser<Value = Target> {
    PathBufValueParser::new().try_map(Target::new)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    seconds.ok_or("write a number of seconds, such as 0.5 or 10")
}

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading the cut list")]
pub struct ReadArgs {
    /// Let parts turn by 90°, except where a rotation or grain column forbids it
    #[arg(long, help_heading = "Stock and rules")]
    pub rotate: bool,
    /// Pack only the rows of this material
    #[arg(long, value_name = "NAME")]
    pub material: Option<String>,
    /// The unit of bare numbers and of the result [default: the one that the list states]
    #[arg(long, value_parser = |name: &str| Unit::named(&name.to_lowercase()).filter(|&unit| unit != Unit::Ft).ok_or("possible values: mm, cm, m, in"))]
    pub unit: Option<Unit>,
    /// Read a role from the column of this name or number (from 1), or with ROLE= from none
    ///
    /// Roles: label, length, width, quantity, unit, rotate, grain, material, thickness, enabled, disabled, type.
    #[arg(long = "column", value_name = "ROLE=NAME")]
    pub columns: Vec<Mapping>,
    /// The decimal mark, where a number such as 1,250 leaves it open
    #[arg(long, value_name = "MARK", value_parser = crate::ga_args::named(&[("point", Mark::Point), ("comma", Mark::Comma)]))]
    pub decimal: Option<Mark>,
    /// The code page of a text file, such as windows-1251 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// The worksheet of an xlsx file [default: the one with a cut list]
    #[arg(long, value_name = "NAME")]
    pub worksheet: Option<String>,
    /// The value in the grain column that means along the part's length, where the list leaves that open
    #[arg(long, value_name = "VALUE")]
    pub grain: Option<String>,
}

impl ReadArgs {
    pub fn settings(&self) -> Settings {
        let Self { rotate, material, unit, columns, decimal, encoding, worksheet, grain } = self.clone();
        Settings { rotate, material, unit, columns, decimal, encoding, worksheet, grain }
    }
}

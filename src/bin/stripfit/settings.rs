//! The flags that are the library's settings: each has its setting's name, and is read by it.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use stripfit::io::Settings;

use crate::wording::{flag, worded};

#[derive(Clone, Copy, PartialEq)]
enum Takes {
    Nothing,
    /// With the name of the value in the help.
    One(&'static str),
    Many(&'static str),
    OneOf(&'static [&'static str]),
}

use Takes::{Many, Nothing, One, OneOf};

/// A setting, what it takes, and its help.
type Flag = (&'static str, Takes, &'static str);

#[rustfmt::skip]
const GROUPS: [(&str, &[Flag]); 3] = [
    ("Stock", &[
        ("sheet", Many("LENGTHxWIDTH[xCOUNT]"), "A size of sheet, and how many there are; may be repeated"),
        ("width", One("SIZE"), "The width of the roll or sheet, such as 1220, 122cm or 48in; a bare number is in the list's unit"),
        ("sheet_length", One("SIZE"), "The stock comes in sheets of this length [default: an endless strip]"),
        ("each_material", Nothing, "Plan every material of the list, each on stock of these sizes"),
        ("keep_out", Many("X,Y,LENGTH,WIDTH[,SHEET]"), "Keep parts off this area; may be repeated. SHEET is an index from 0, so the first sheet is 0 (the default); with --stock or --sheet it is the row"),
        ("min_offcut", One("LENGTHxWIDTH"), "The smallest offcut that is worth keeping [default: 200x200mm, or 8x8in]"),
    ]),
    ("Rules", &[
        ("kerf", One("SIZE"), "The least distance between two parts: the width of the blade [default: 0]"),
        ("margin", One("SIZE"), "Keep this much clear on all four edges [default: 0]"),
        ("trim", One("START,END,LOW,HIGH"), "Keep this much more clear at the two ends and the two long edges"),
        ("rotate", Nothing, "Let parts turn by 90°, except where a rotation or grain column forbids it"),
        ("guillotine", Nothing, "Allow only edge-to-edge cuts, as a saw makes, and list them"),
        ("stages", One("N"), "Free every part in this many stages of cuts; implies --guillotine"),
        ("first_cut", OneOf(&["along", "across"]), "Whether stage 1 rips or cuts across; implies --guillotine [default: either]"),
        ("partial", Nothing, "If not all parts fit the stock, place as much as possible and list the rest"),
    ]),
    ("Reading the lists", &[
        ("material", One("NAME"), "Pack only the rows of this material"),
        ("unit", OneOf(&["mm", "cm", "m", "in"]), "The unit of bare numbers and of the result [default: the one that the list states]"),
        ("column", Many("ROLE=NAME"), "Read a role from the column of this name or number (from 1), or with ROLE= from none. Roles: label, length, width, quantity, unit, rotate, grain, material, thickness, enabled, disabled, type, ignore"),
        ("grain", One("VALUE"), "The value in a grain column that means along the length, where the list leaves that open"),
        ("decimal", OneOf(&["point", "comma"]), "The decimal mark, where a number such as 1,250 leaves it open"),
        ("encoding", One("NAME"), "The code page of a text file, such as windows-1251 [default: detected]"),
        ("worksheet", One("NAME"), "The worksheet of a workbook [default: the one with a cut list]"),
        ("stock_column", Many("ROLE=NAME"), "As --column, for the stock list, which also has the role cost"),
        ("stock_worksheet", One("NAME"), "As --worksheet, for the stock list"),
    ]),
];

fn flags() -> impl Iterator<Item = &'static Flag> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub fn is_switch(setting: &str) -> bool {
    flags().any(|flag| (flag.0, flag.1) == (setting, Nothing))
}

#[derive(Default)]
pub struct SettingArgs {
    pub settings: Settings,
    /// Whether the stock is given in a way that makes the summary open with what to fetch.
    pub fetches: bool,
}

fn arg(&(name, takes, help): &Flag) -> Arg {
    // A value is tried out at once, so that a bad one is reported as bad usage.
    let tried = move |value: &str| match Settings::default().set(name, value) {
        Ok(()) => Ok(value.to_owned()),
        Err(error) => Err(worded(&error.faults()[0].message)),
    };
    let arg = Arg::new(name).long(&*flag(name).leak()).help(help);
    match takes {
        Nothing => arg.action(ArgAction::SetTrue),
        One(value) => arg.value_name(value).value_parser(tried),
        Many(value) => arg.value_name(value).value_parser(tried).action(ArgAction::Append),
        OneOf(values) => arg
            .value_name(&*name.to_uppercase().leak())
            .value_parser(PossibleValuesParser::new(values))
            .ignore_case(true),
    }
}

impl Args for SettingArgs {
    fn augment_args(command: Command) -> Command {
        let args =
            GROUPS.iter().flat_map(|&(heading, flags)| flags.iter().map(move |flag| arg(flag).help_heading(heading)));
        command.args(
            args.map(
                |arg| if arg.get_id() == "sheet" { arg.conflicts_with_all(["width", "sheet_length"]) } else { arg },
            ),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for SettingArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut args = Self::default();
        args.update_from_arg_matches(matches).map(|()| args)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        // A switch's raw value is "true" or "false".
        for &(name, ..) in flags() {
            for value in matches.get_raw(name).into_iter().flatten() {
                let set = self.settings.set(name, &value.to_string_lossy());
                set.map_err(|error| clap::Error::raw(clap::error::ErrorKind::InvalidValue, error))?;
            }
        }
        self.fetches = matches.contains_id("sheet") || matches.get_flag("each_material");
        Ok(())
    }
}

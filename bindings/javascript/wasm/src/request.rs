//! What the package asks, and the replies. `lib/engine.ts` is the other end.

use serde::Deserialize;
use serde_json::{Value, json};
use stripfit::Options;
use stripfit::io::{Error, Format, Input, Message, Order, Plan, Settings, Source};

use crate::run::Run;

/// Numbers of 64 bits come as text.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Request {
    /// Replies with the notes.
    Start { parts: List, stock: Option<List>, settings: Vec<(String, String)>, seed: Option<String> },
    /// Searches until the run has had this much work in all.
    Advance { work: String },
    /// Replies with the plan so far, as `saved` words it.
    Plan {},
    /// The same for the attached JSON, once it is verified.
    Load {},
    /// Replies with the attached plan in this format.
    Render { format: String },
    /// Replies with the attached list's table.
    Cells { stock: bool, settings: Vec<(String, String)> },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    /// Its index among the attached files.
    File(usize),
    Rows(Vec<Vec<String>>),
}

impl List {
    fn source<'a>(&'a self, files: &'a [Vec<u8>]) -> Source<'a> {
        match self {
            Self::File(index) => Source::File(&files[*index]),
            Self::Rows(rows) => Source::Rows(rows),
        }
    }
}

impl Request {
    pub fn serve(self, files: &[Vec<u8>], run: &mut Option<Run>) -> Result<Vec<u8>, Error> {
        let reply = match self {
            Self::Start { parts, stock, settings, seed } => {
                let (stock, mut notes) = (stock.as_ref().map(|stock| stock.source(files)), Vec::new());
                let order = Order::read(parts.source(files), stock, &set(&settings)?, &mut notes)?;
                let mut options = Options::default();
                options.seed = seed.map_or(options.seed, |seed| seed.parse().expect("a seed"));
                *run = Some(Run::start(order, options)?);
                json!(sentences(&notes))
            }
            Self::Advance { work } => {
                let run = run.as_mut().expect("a run");
                let improved = run.advance(work.parse().expect("an amount of work"))?;
                json!({ "improved": improved, "finished": run.is_finished() })
            }
            Self::Plan {} => saved(&run.as_ref().expect("a run").plan()?),
            Self::Load {} => saved(&Plan::load(&files[0])?),
            Self::Render { format } => {
                return Ok(written(&Plan::load(&files[0])?, Format::named(&format).expect("a format")).into_bytes());
            }
            Self::Cells { stock, settings } => {
                let cells = set(&settings)?.cells(&files[0], if stock { Input::Stock } else { Input::Parts })?;
                json!({ "rows": cells.rows, "separator": cells.separator })
            }
        };
        Ok(reply.to_string().into_bytes())
    }
}

fn set(pairs: &[(String, String)]) -> Result<Settings, Error> {
    let mut settings = Settings::default();
    pairs.iter().try_for_each(|(name, value)| settings.set(name, value))?;
    Ok(settings)
}

fn sentences(messages: &[Message]) -> Vec<String> {
    messages.iter().map(Message::to_string).collect()
}

fn written(plan: &Plan, format: Format) -> String {
    let mut bytes = Vec::new();
    plan.write(format, &mut bytes).expect("writing to memory");
    String::from_utf8(bytes).expect("every format is UTF-8")
}

/// All that the package keeps of a plan, so that it holds no memory here. The stock that is left names materials as the
/// list did, which the JSON does not record; the other formats are drawn from the JSON on demand.
fn saved(plan: &Plan) -> Value {
    let caveat = plan.caveat(Format::Dxf).map(|caveat| format!("The DXF is {caveat}"));
    json!({
        "json": written(plan, Format::Json),
        "stock_left": written(plan, Format::StockLeft),
        "summary": plan.summary().to_string(),
        "notes": sentences(&plan.notes()),
        "caveats": { "dxf": caveat },
    })
}

pub fn faults(error: &Error) -> Vec<u8> {
    let faults = error.faults().iter().map(|fault| {
        let remedies = fault.message.remedies().iter();
        let remedies = remedies.map(|remedy| json!({ "setting": remedy.setting, "value": remedy.value }));
        json!({
            "kind": fault.kind.name(),
            "message": fault.message.to_string(),
            "input": fault.input.map(|input| if input == Input::Stock { "stock" } else { "parts" }),
            "line": fault.line,
            "column": fault.column,
            "cell": fault.cell,
            "remedies": remedies.collect::<Value>(),
        })
    });
    json!({ "faults": faults.collect::<Value>(), "unlisted": error.unlisted() }).to_string().into_bytes()
}

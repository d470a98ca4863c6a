//! `stripfit._native`: `stripfit::io` for the Python package, which turns Python's values into its rows and settings.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use stripfit::io::{self, Format, Input, Message, Order, Remedy, Settings, Source};
use stripfit::{Budget, Options};

/// How long Ctrl-C may wait.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

#[derive(FromPyObject)]
enum List {
    File(Vec<u8>),
    Rows(Vec<Vec<String>>),
}

impl List {
    fn source(&self) -> Source<'_> {
        match self {
            Self::File(bytes) => Source::File(bytes),
            Self::Rows(rows) => Source::Rows(rows),
        }
    }
}

/// Spells settings as keywords.
fn worded(message: &Message) -> String {
    message.worded(|Remedy { setting, value, .. }| match value.as_deref() {
        None => format!("`{setting}`"),
        Some("true") => format!("{setting}=True"),
        Some(value) if ["seed", "work", "threads"].contains(&setting.as_str()) => format!("{setting}={value}"),
        Some(value) => format!("{setting}={value:?}"),
    })
}

fn exception(py: Python<'_>, error: &io::Error) -> PyErr {
    let build = || {
        let errors = py.import("stripfit._errors")?;
        let faults = error.faults().iter().map(|fault| {
            let input = fault.input.map(|input| if input == Input::Stock { "stock" } else { "parts" });
            let remedies = fault.message.remedies().iter();
            let remedies = remedies.map(|remedy| errors.call_method1("Remedy", (&remedy.setting, &remedy.value)));
            let remedies = remedies.collect::<PyResult<Vec<_>>>()?;
            let (kind, message) = (fault.kind.name(), worded(&fault.message));
            errors.call_method1("Fault", (kind, message, input, fault.line, &fault.column, &fault.cell, remedies))
        });
        errors.call_method1("Error", (faults.collect::<PyResult<Vec<_>>>()?, error.unlisted()))
    };
    build().map_or_else(|failure| failure, PyErr::from_value)
}

/// Runs `task` on a thread of its own, so that this one can wait without the GIL and still hear signals. If a handler
/// raises, the task's flag is set and it is left to end by itself.
fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    task: impl FnOnce(&AtomicBool) -> T + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let (sender, mut receiver) = std::sync::mpsc::channel();
    let flag = Arc::clone(&stop);
    thread::Builder::new().name("stripfit".into()).spawn(move || drop(sender.send(task(&flag))))?;
    loop {
        // A receiver may be sent to the closure, but not shared with it.
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(result) => return Ok(result),
            Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
            }
            Err(_) => return Err(PyRuntimeError::new_err("stripfit failed on a bug of its own")),
        }
    }
}

fn format_named(name: &str) -> PyResult<Format> {
    let unknown = || format!("there is no format {name:?}; use json, csv, svg, html, dxf or stock_left");
    Format::named(name).ok_or_else(|| PyValueError::new_err(unknown()))
}

#[pyclass(frozen, module = "stripfit._native")]
struct Plan {
    plan: io::Plan,
    #[pyo3(get)]
    notes: Vec<String>,
}

impl Plan {
    fn new(plan: io::Plan, notes: &[Message]) -> Self {
        Self { notes: notes.iter().chain(&plan.notes()).map(worded).collect(), plan }
    }
}

#[pymethods]
impl Plan {
    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (format, mut bytes) = (format_named(format)?, Vec::new());
        py.detach(|| self.plan.write(format, &mut bytes))?;
        Ok(String::from_utf8(bytes)?)
    }

    fn caveat(&self, format: &str) -> PyResult<Option<String>> {
        Ok(self.plan.caveat(format_named(format)?).as_ref().map(worded))
    }

    fn summary(&self) -> String {
        worded(&self.plan.summary())
    }
}

#[derive(FromPyObject)]
struct Search(Option<f64>, Option<u64>, Option<u64>, Option<u32>);

#[pyfunction]
fn pack(
    py: Python<'_>,
    parts: List,
    stock: Option<List>,
    settings: Vec<(String, String)>,
    search: Search,
) -> PyResult<Plan> {
    let Search(time, work, seed, threads) = search;
    let (mut options, mut budget) = (Options::default(), Budget::default());
    options.seed = seed.unwrap_or(options.seed);
    budget.threads = threads.unwrap_or(budget.threads);
    if time.is_some() || work.is_some() {
        let time = time.map(Duration::try_from_secs_f64).transpose();
        (budget.time, budget.work) = (time.map_err(|error| PyValueError::new_err(format!("time: {error}")))?, work);
    }
    let plan = interruptibly(py, move |stop| {
        let (mut set, mut notes) = (Settings::default(), Vec::new());
        settings.iter().try_for_each(|(name, value)| set.set(name, value))?;
        let order = Order::read(parts.source(), stock.as_ref().map(List::source), &set, &mut notes)?;
        let plan = order.pack(&options, &budget, |_, _| match stop.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        })?;
        Ok(Plan::new(plan, &notes))
    })?;
    plan.map_err(|error| exception(py, &error))
}

#[pyfunction]
fn load(py: Python<'_>, json: Vec<u8>) -> PyResult<Plan> {
    let plan = interruptibly(py, move |_| io::Plan::load(&json))?;
    Ok(Plan::new(plan.map_err(|error| exception(py, &error))?, &[]))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Plan, load, pack};

    #[pymodule_export]
    const MAX_BYTES: u64 = super::Source::MAX_BYTES;
    #[pymodule_export]
    const MAX_THREADS: u32 = stripfit::MAX_THREADS;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

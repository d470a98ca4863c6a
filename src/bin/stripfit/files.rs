//! Files and the standard streams: bounded reading, and writing that never leaves half a file.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::model::{Plan, Result};
use crate::output::Format;

const BUFFER: usize = 1 << 16;

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

/// Reads a whole file of at most `most` bytes, or standard input for `-`.
pub fn read(path: &Path, most: u64) -> Result<Vec<u8>> {
    let fault = |error: io::Error| format!("cannot read {}: {error}", name(path));
    let (source, size): (Box<dyn Read>, _) = if is_stdin(path) {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path).map_err(fault)?;
        let size = file.metadata().map_err(fault)?.len();
        (Box::new(file), size)
    };
    if size <= most {
        let mut bytes = Vec::with_capacity(size as usize);
        if source.take(most + 1).read_to_end(&mut bytes).map_err(fault)? as u64 <= most {
            return Ok(bytes);
        }
    }
    Err(format!("{} is past the limit of {} MiB; split the job", name(path), most >> 20))
}

/// Writes a message to standard error. Names of files may hold characters that steer a terminal.
pub fn tell(message: &str) {
    // With standard error closed there is nobody to tell.
    let _ = writeln!(io::stderr(), "{}", message.replace(char::is_control, " "));
}

/// Writes a result to standard output. A reader that has gone away is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// One `-o FILE`.
#[derive(Clone, Debug)]
pub struct Target {
    path: PathBuf,
    format: Format,
}

impl Target {
    pub fn new(path: PathBuf) -> Result<Self> {
        let format = path.extension().and_then(|extension| Format::named(&extension.to_string_lossy()));
        Ok(Self { format: format.ok_or("the name must end in .svg, .dxf, .csv or .json")?, path })
    }

    /// A new file beside the target, with its permissions, and the path to rename it to.
    fn draft(&self) -> io::Result<(NamedTempFile, PathBuf)> {
        // A link is written through, not replaced.
        let path = fs::canonicalize(&self.path).or_else(|_| std::path::absolute(&self.path))?;
        let old = match fs::metadata(&path) {
            Ok(old) if !old.is_file() => return Err(io::Error::other("it is not a plain file")),
            Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            old => old.ok(),
        };
        let folder = path.parent().unwrap_or(&path);
        // Created as any other file is, and not for its owner alone.
        let draft = tempfile::Builder::new().prefix(".stripfit-").make_in(folder, |path| File::create_new(path));
        let draft = draft.map_err(|error| io::Error::from(error.kind()))?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        Ok((draft, path))
    }

    fn write(&self, plan: &Plan) -> io::Result<()> {
        let (draft, path) = self.draft()?;
        let mut out = BufWriter::with_capacity(BUFFER, draft.as_file());
        self.format.write(plan, &mut out)?;
        out.into_inner()?.sync_all()?;
        draft.persist(path)?;
        Ok(())
    }

    fn fault(&self, cause: impl std::fmt::Display) -> String {
        format!("cannot write {}: {cause}", self.path.display())
    }
}

/// Targets that were writable a moment ago, and that are not the input.
pub struct Outputs<'a>(&'a [Target]);

impl<'a> Outputs<'a> {
    pub fn prepare(targets: &'a [Target], input: &Path) -> Result<Self> {
        // Opening a pipe once more could block, or use up its writer.
        let plain = || input.is_file().then(|| Handle::from_path(input).ok()).flatten();
        let input = if is_stdin(input) { Handle::stdin().ok() } else { plain() };
        for target in targets {
            target.draft().map_err(|error| target.fault(error))?;
            if input.is_some() && Handle::from_path(&target.path).ok() == input {
                return Err(target.fault("it is the input; choose another name"));
            }
        }
        Ok(Self(targets))
    }

    /// Writes every target that it can, and reports those that it cannot.
    pub fn write(&self, plan: &Plan) -> Result<()> {
        let mut faults = Vec::new();
        for target in self.0 {
            match target.write(plan) {
                Ok(()) => tell(&format!("Wrote {}{}", target.path.display(), target.format.caveat(plan))),
                Err(error) => faults.push(target.fault(error)),
            }
        }
        if faults.is_empty() { Ok(()) } else { Err(faults.join("; ")) }
    }
}

//! What a C caller would write: whole structs, and calls with valid pointers.

use std::ffi::CStr;
use std::ptr;

use stripfit::ffi::*;

/// The `size` or stride of a struct.
pub const fn size<T>() -> u32 {
    size_of::<T>() as u32
}

/// `(T){0}` in C. Only for the structs of the header.
pub fn zeroed<T: Copy>() -> T {
    // SAFETY: those hold numbers, raw pointers and an optional function, for all of which zero is a value.
    unsafe { std::mem::zeroed() }
}

pub fn summary() -> stripfit_summary {
    stripfit_summary { size: size::<stripfit_summary>(), ..zeroed() }
}

pub fn error() -> stripfit_error {
    stripfit_error { size: size::<stripfit_error>(), ..zeroed() }
}

pub fn options() -> stripfit_options {
    let mut options = zeroed();
    // SAFETY: the size is the struct's.
    assert_eq!(unsafe { stripfit_options_defaults(&mut options, size::<stripfit_options>()) }, STRIPFIT_OK);
    options
}

/// A budget of work alone, on one thread.
pub fn budget(work: u64) -> stripfit_budget {
    let mut budget = zeroed();
    // SAFETY: the size is the struct's.
    assert_eq!(unsafe { stripfit_budget_defaults(&mut budget, size::<stripfit_budget>()) }, STRIPFIT_OK);
    stripfit_budget { threads: 1, time_ms: STRIPFIT_NO_LIMIT, work, ..budget }
}

pub fn sheets(length: u32, width: u32, quantity: u32, cost: u64) -> stripfit_stock {
    stripfit_stock { length, width, quantity, priced: 1, cost }
}

/// What `stripfit_check` says of the layout with this summary.
pub fn as_checked(summary: stripfit_summary) -> stripfit_summary {
    stripfit_summary { lower_bound: 0, cost_bound: 0, proven_short: 0, work: 0, evaluations: 0, ..summary }
}

/// Lets `call` count a list, and then write it into an array of just that size.
pub fn list<T: Copy>(
    call: impl Fn(*mut T, u32, u32, *mut u32, *mut stripfit_error) -> stripfit_status,
) -> Answer<Vec<T>> {
    let mut count = 0;
    attempt(|error| call(ptr::null_mut(), 0, 0, &mut count, error))?;
    let mut items = vec![zeroed(); count as usize];
    attempt(|error| call(items.as_mut_ptr(), count, size::<T>(), &mut count, error))?;
    assert_eq!(count as usize, items.len());
    Ok(items)
}

pub fn message(error: &stripfit_error) -> String {
    CStr::from_bytes_until_nul(&error.message.map(|byte| byte as u8)).unwrap().to_str().unwrap().to_owned()
}

/// Makes a call, and returns the details if it fails.
pub fn attempt(call: impl FnOnce(*mut stripfit_error) -> stripfit_status) -> Result<(), Box<stripfit_error>> {
    let mut error = error();
    let status = call(&mut error);
    assert_eq!(status, error.status);
    if status == STRIPFIT_OK { Ok(()) } else { Err(Box::new(error)) }
}

pub type Answer<T> = Result<T, Box<stripfit_error>>;

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub summary: stripfit_summary,
    pub placements: Vec<stripfit_placement>,
}

impl Layout {
    /// Lets `call` fill in a summary, an array with its capacity and stride, and an error.
    pub fn from_call(
        copies: u32,
        call: impl FnOnce(*mut stripfit_summary, *mut stripfit_placement, u32, u32, *mut stripfit_error) -> stripfit_status,
    ) -> Answer<Self> {
        let (mut summary, mut placements) = (summary(), vec![zeroed(); copies as usize]);
        attempt(|error| call(&mut summary, placements.as_mut_ptr(), copies, size::<stripfit_placement>(), error))?;
        placements.truncate(summary.placement_count as usize);
        Ok(Self { summary, placements })
    }
}

/// A job that owns its arrays.
#[derive(Clone, Debug)]
pub struct Order {
    pub parts: Vec<stripfit_part>,
    pub zones: Vec<stripfit_zone>,
    pub stock: Vec<stripfit_stock>,
    /// [`Order::job`] adds the arrays.
    pub rules: stripfit_job,
    pub options: stripfit_options,
}

impl Order {
    /// Each part is a length, a width, a quantity and a flag for rotation.
    pub fn new(width: u32, parts: &[[u32; 4]]) -> Self {
        let part = |&[length, width, quantity, rotate]: &[u32; 4]| stripfit_part { length, width, quantity, rotate };
        let rules = stripfit_job { size: size::<stripfit_job>(), width, ..zeroed() };
        Self {
            parts: parts.iter().map(part).collect(),
            zones: Vec::new(),
            stock: Vec::new(),
            rules,
            options: options(),
        }
    }

    /// Thirty copies in sizes so awkward that a short search proves no optimum.
    pub fn awkward() -> Self {
        let parts: Vec<_> = (0..15).map(|i| [101 + i * i * 37 % 431, 83 + i * 149 % 353, 1 + i % 3, i % 2]).collect();
        Self::new(1009, &parts)
    }

    /// The same parts under every rule at once.
    pub fn with_every_rule() -> Self {
        let mut order = Self::awkward();
        order.rules = stripfit_job { kerf: 3, margin: 10, sheet_length: 1500, guillotine: 1, ..order.rules };
        order.zones = vec![stripfit_zone { x: 300, y: 400, length: 50, width: 60, sheet: 1 }];
        order
    }

    /// The same parts from a rack of two sizes and an offcut, on a saw with three stages.
    pub fn from_rack() -> Self {
        let mut order = Self::awkward();
        order.stock =
            vec![sheets(1500, 1000, STRIPFIT_UNLIMITED, 150), sheets(900, 800, 2, 60), sheets(600, 500, 1, 0)];
        let rules = stripfit_job { width: 0, kerf: 3, stages: 3, first_cut: STRIPFIT_FIRST_CUT_ALONG, ..order.rules };
        order.rules = stripfit_job { trim_start: 5, trim_end: 6, trim_low: 7, trim_high: 8, ..rules };
        order
    }

    pub fn job(&self) -> stripfit_job {
        stripfit_job {
            parts: self.parts.as_ptr(),
            part_count: self.parts.len() as u32,
            part_stride: size::<stripfit_part>(),
            keep_out: self.zones.as_ptr(),
            zone_count: self.zones.len() as u32,
            zone_stride: size::<stripfit_zone>(),
            stock: self.stock.as_ptr(),
            stock_count: self.stock.len() as u32,
            stock_stride: size::<stripfit_stock>(),
            ..self.rules
        }
    }

    pub fn copies(&self) -> u32 {
        self.parts.iter().map(|part| part.quantity).sum()
    }

    /// The minimum and the recommended size.
    pub fn workspace_size(&self) -> Answer<(usize, usize)> {
        let (mut minimum, mut recommended) = (0, 0);
        // SAFETY: every pointer is to a live value.
        attempt(|error| unsafe {
            stripfit_workspace_size(&self.job(), &self.options, &mut minimum, &mut recommended, error)
        })?;
        Ok((minimum, recommended))
    }

    pub fn pack(&self, work: u64, workspace: &mut [u8]) -> Answer<Layout> {
        let (start, size) = (workspace.as_mut_ptr().cast(), workspace.len());
        // SAFETY: every pointer is to a live value or array of the size given.
        Layout::from_call(self.copies(), |summary, placements, capacity, stride, error| unsafe {
            stripfit_pack(&self.job(), &self.options, work, start, size, summary, placements, capacity, stride, error)
        })
    }

    pub fn pack_within(&self, budget: &stripfit_budget) -> Answer<Layout> {
        // SAFETY: every pointer is to a live value or array of the size given.
        Layout::from_call(self.copies(), |summary, placements, capacity, stride, error| unsafe {
            stripfit_pack_within(&self.job(), &self.options, budget, summary, placements, capacity, stride, error)
        })
    }

    pub fn init<'a>(&self, workspace: &'a mut [u8]) -> Answer<Handle<'a>> {
        let (mut solver, start) = (ptr::null_mut(), workspace.as_mut_ptr().cast());
        // SAFETY: every pointer is to a live value or array of the size given.
        attempt(|error| unsafe {
            stripfit_init(&self.job(), &self.options, start, workspace.len(), &mut solver, error)
        })?;
        Ok(Handle::new(solver, self.copies()))
    }

    pub fn init_within<'a>(&self, budget: &stripfit_budget, workspace: &'a mut [u8]) -> Answer<Handle<'a>> {
        let (mut solver, start) = (ptr::null_mut(), workspace.as_mut_ptr().cast());
        // SAFETY: every pointer is to a live value or array of the size given.
        attempt(|error| unsafe {
            stripfit_init_within(&self.job(), &self.options, budget, start, workspace.len(), &mut solver, error)
        })?;
        Ok(Handle::new(solver, self.copies()))
    }

    /// A workspace of exactly the size that the checker asks for.
    fn check_workspace(&self) -> Answer<Vec<u8>> {
        let mut size = 0;
        // SAFETY: every pointer is to a live value.
        attempt(|error| unsafe { stripfit_check_workspace_size(&self.job(), &mut size, error) })?;
        Ok(vec![0xA5; size])
    }

    pub fn check(&self, placements: &[stripfit_placement]) -> Answer<stripfit_summary> {
        let (mut workspace, mut summary) = (self.check_workspace()?, summary());
        let (count, stride) = (placements.len() as u32, size::<stripfit_placement>());
        let (start, size) = (workspace.as_mut_ptr().cast(), workspace.len());
        // SAFETY: every pointer is to a live value or array of the size given.
        attempt(|error| unsafe {
            stripfit_check(&self.job(), placements.as_ptr(), count, stride, start, size, &mut summary, error)
        })?;
        Ok(summary)
    }

    pub fn cuts(&self, placements: &[stripfit_placement]) -> Answer<Vec<stripfit_cut>> {
        let (job, mut workspace) = (self.job(), self.check_workspace()?);
        let (layout, count, stride) = (placements.as_ptr(), placements.len() as u32, size::<stripfit_placement>());
        let (start, bytes) = (workspace.as_mut_ptr().cast(), workspace.len());
        // SAFETY: every pointer is NULL or to a live value or array of the size given.
        list(|cuts, capacity, cut_stride, found, error| unsafe {
            stripfit_cuts(&job, layout, count, stride, start, bytes, cuts, capacity, cut_stride, found, error)
        })
    }

    pub fn misfits(&self) -> Answer<Vec<stripfit_unplaced>> {
        // SAFETY: every pointer is NULL or to a live value or array of the size given.
        list(|out, capacity, stride, count, error| unsafe {
            stripfit_misfits(&self.job(), out, capacity, stride, count, error)
        })
    }
}

/// A solver, which borrows its workspace.
#[derive(Debug)]
pub struct Handle<'a> {
    pub solver: *mut stripfit_solver,
    copies: u32,
    workspace: std::marker::PhantomData<&'a mut [u8]>,
}

impl Handle<'_> {
    pub fn new(solver: *mut stripfit_solver, copies: u32) -> Self {
        Self { solver, copies, workspace: std::marker::PhantomData }
    }

    pub fn patterns(&self) -> Answer<Vec<stripfit_pattern>> {
        // SAFETY: the workspace is still borrowed.
        list(|out, capacity, stride, count, error| unsafe {
            stripfit_read_patterns(self.solver, out, capacity, stride, count, error)
        })
    }

    pub fn unplaced(&self) -> Answer<Vec<stripfit_unplaced>> {
        // SAFETY: the workspace is still borrowed.
        list(|out, capacity, stride, count, error| unsafe {
            stripfit_read_unplaced(self.solver, out, capacity, stride, count, error)
        })
    }

    /// Whether the search is finished.
    pub fn step(&mut self, work: u64) -> Answer<bool> {
        let mut finished = 2;
        // SAFETY: the workspace is still borrowed.
        attempt(|error| unsafe { stripfit_step(self.solver, work, &mut finished, error) })?;
        assert!(finished <= 1);
        Ok(finished == 1)
    }

    pub fn read(&self) -> Answer<Layout> {
        // SAFETY: the workspace is still borrowed.
        Layout::from_call(self.copies, |summary, placements, capacity, stride, error| unsafe {
            stripfit_read(self.solver, summary, placements, capacity, stride, error)
        })
    }
}

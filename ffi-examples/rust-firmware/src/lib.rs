//! Firmware in Rust, with no heap and no `std`: the job, the workspace and the result are sized at compile time.
#![no_std]

use heapless::Vec;
use stripfit::{Error, Job, Options, Part, Placement, Solver, State, check};

static PARTS: [Part; 3] = [
    Part::new(720, 560).with_quantity(4),
    Part::new(764, 300).with_quantity(4).with_rotate(true),
    Part::new(396, 140).with_quantity(6).with_rotate(true),
];
/// The sum of the quantities.
const COPIES: usize = 14;
const WORKSPACE: usize = 6 * 1024;

/// The search's share of each period of the control loop, and the number of periods that it may take.
const WORK_PER_PERIOD: u64 = 100;
const PERIODS: u32 = 500;

fn plan(workspace: &mut [u8]) -> Result<Vec<Placement, COPIES>, Error> {
    let mut job = Job::new(1220, &PARTS);
    job.kerf = 3;
    let mut solver = Solver::new(&job, &Options::default(), workspace)?;
    for _ in 0..PERIODS {
        // The machine's own work for this period goes here.
        if solver.step(WORK_PER_PERIOD)? == State::Finished {
            break;
        }
    }
    let placements: Vec<Placement, COPIES> = solver.placements().collect();
    // The solver's borrow has ended, so its workspace can serve the checker.
    check(&job, placements.iter().copied(), workspace)?;
    Ok(placements)
}

/// Returns 0 once there is a valid layout of every copy.
#[unsafe(no_mangle)]
pub extern "C" fn main() -> i32 {
    let planned = plan(&mut [0; WORKSPACE]);
    if planned.is_ok_and(|placements| placements.is_full()) { 0 } else { 1 }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Stands for whatever stops the machine safely.
        safe fn abort() -> !;
    }
    abort()
}

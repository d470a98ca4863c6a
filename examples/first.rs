//! Lays eight parts on a roll, in a fifth of a second at most.

use std::time::Duration;

use stripfit::{Error, Job, Part, pack_for};

fn main() -> Result<(), Error> {
    let parts = [Part::new(720, 560).with_quantity(4), Part::new(764, 300).with_quantity(4).with_rotate(true)];
    let layout = pack_for(&Job::new(1220, &parts).with_kerf(3), Duration::from_millis(200))?;
    println!("length {}", layout.summary.usage.length);
    Ok(())
}

//! The solver that owns its job and memory.

use stripfit::{Error, Job, Options, OwnedSolver, pack};

use crate::jobs::{Case, Dice};

#[test]
fn it_outlives_its_job_crosses_threads_and_is_not_disturbed_by_reading() {
    for seed in 0..20 {
        let case = Case::mixed(&mut Dice::new(seed), 200, 40, 4);
        let options = Options::default().with_seed(seed);
        let expected = pack(&case.job(), &options, 60_000);
        let mut solver = OwnedSolver::new(&case.job(), &options).unwrap();
        drop(case);
        let search = move || {
            for _ in 0..20 {
                solver.step(3_000)?;
                assert_eq!(solver.layout()?.summary, solver.summary());
            }
            solver.layout()
        };
        assert_eq!(std::thread::spawn(search).join().unwrap(), expected);
    }
}

#[test]
fn it_refuses_an_invalid_job() {
    assert_eq!(OwnedSolver::new(&Job::new(100, &[]), &Options::default()).unwrap_err(), Error::NoParts);
}

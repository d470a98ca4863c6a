//! The module `io` as the other front ends use it: rows in, a solver stepped by the caller, and typed faults.

use std::ops::ControlFlow;

use stripfit::io::{Error, FaultKind, Format, Input, Order, Plan, Settings, Source};
use stripfit::{Budget, Options, OwnedSolver};

fn order(rows: &[&str], values: &[(&str, &str)]) -> Result<Order, Error> {
    let mut settings = Settings::default();
    values.iter().try_for_each(|(name, value)| settings.set(name, value))?;
    let rows: Vec<Vec<_>> = rows.iter().map(|row| row.split(',').map(String::from).collect()).collect();
    Order::read(Source::Rows(&rows), None, &settings, &mut Vec::new())
}

fn json(plan: &Plan) -> String {
    let mut bytes = Vec::new();
    plan.write(Format::Json, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

const ROWS: [&str; 4] = ["length,width,quantity,material", "720,560.5,7,Oak", "310,290,9,Oak", "796,716,5,HDF"];

#[test]
fn stepping_each_job_gives_the_plan_that_pack_gives() {
    let order = order(&ROWS, &[("sheet", "2440x1220"), ("each_material", "true"), ("guillotine", "true")]).unwrap();
    let (options, work) = (Options::default(), 210_000);
    assert_eq!(order.work_shares(work), [160_000, 50_000]);
    let layouts = order.jobs().zip(order.work_shares(work)).map(|(job, work)| {
        let mut solver = OwnedSolver::new(&job, &options).unwrap();
        solver.step(work).unwrap();
        solver.layout().unwrap()
    });
    let layouts: Vec<_> = layouts.collect();
    let stepped = json(&order.plan(&layouts, &options, 1).unwrap());
    let budget = Budget::default().with_time(None).with_work(work).with_threads(1);
    let packed = std::thread::scope(|scope| {
        scope.spawn(|| order.pack(&options, &budget, |_, _| ControlFlow::Continue(()))).join().unwrap()
    });
    let layout = |json: &str| json.lines().filter(|line| !line.contains("\"work\"")).collect::<String>();
    assert_eq!(layout(&stepped), layout(&json(&packed.unwrap())));
    assert_eq!(json(&Plan::load(stepped.as_bytes()).unwrap()), stepped);
    assert_eq!(order.plan(&layouts[..1], &options, 1).unwrap_err().faults()[0].kind, FaultKind::Invalid);
}

#[test]
fn a_fault_has_its_row_and_remedies_that_can_be_set() {
    let error = order(&ROWS, &[("sheet", "600x2000")]).unwrap_err();
    let remedies = error.faults()[0].message.remedies().iter();
    let answers: Vec<_> = remedies.filter_map(|remedy| Some((&*remedy.setting, remedy.value.as_deref()?))).collect();
    assert_eq!(answers, [("each_material", "true"), ("material", "Oak"), ("material", "HDF")]);

    let error = order(&ROWS, &[("sheet", "600x2000"), answers[0]]).unwrap_err();
    let faults: Vec<_> = error.faults().iter().map(|fault| (fault.kind, fault.input, fault.line)).collect();
    assert_eq!(faults, [1, 3].map(|row| (FaultKind::DoesNotFit, Some(Input::Parts), Some(row))));
    assert!(error.to_string().contains("pass `rotate: true`") && !error.to_string().contains("--"));

    for wrong in [("kerf", "wide"), ("blade", "3"), ("stages", "0"), ("partial", "yes")] {
        assert_eq!(order(&ROWS, &[wrong]).unwrap_err().faults()[0].kind, FaultKind::Setting);
    }
}

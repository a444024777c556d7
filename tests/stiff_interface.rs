//! The stiff solver's Rust interface: its options, its errors, and going on after one.

use approx::assert_relative_eq;
use quadode::ode::stiff::{Error, Norm, Options, Solver, Structure};

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::new(1e-8, 1e-12);
    change(&mut options);
    options
}

/// y = (exp(-t), exp(-2t)), for t up to `edge`.
fn decay(edge: f64, options: Options) -> Result<Solver<'static>, Error> {
    let rates = move |t: f64, y: &[f64], slope: &mut [f64]| {
        slope[0] = if t > edge { f64::NAN } else { -y[0] };
        slope[1] = -2.0 * y[1];
    };
    Solver::explicit(rates, 0.0, &[1.0, 1.0], options)
}

fn assert_on_course(solver: &Solver) {
    let exact = [1.0, 2.0].map(|rate| (-rate * solver.t()).exp());
    assert_relative_eq!(solver.y(), &exact[..], max_relative = 1e-6);
}

#[test]
fn bad_options_are_refused() {
    let faults: [fn(&mut Options); 9] = [
        |o| o.relative = vec![1e-3; 3],
        |o| o.absolute = vec![1e-3, -1.0],
        |o| o.max_order = Some(6),
        |o| o.first_step = Some(0.0),
        |o| o.max_step = Some(f64::NAN),
        |o| o.max_steps = Some(0),
        |o| o.barrier = Some(f64::INFINITY),
        |o| o.structure = Structure::Sparse(vec![vec![0]]),
        |o| o.structure = Structure::Sparse(vec![vec![0], vec![2]]),
    ];
    for (i, fault) in faults.into_iter().enumerate() {
        let outcome = decay(9.0, options(fault));
        assert!(matches!(outcome, Err(Error::Invalid(_))), "fault {i}");
    }
    for y in [&[][..], &[f64::NAN]] {
        let outcome = Solver::explicit(|_, _, _| {}, 0.0, y, options(|_| {}));
        assert!(matches!(outcome, Err(Error::Invalid(_))));
    }
}

#[test]
fn a_refused_call_changes_nothing() {
    let mut solver = decay(2.0, options(|o| o.barrier = Some(2.0))).unwrap();
    assert_eq!(solver.advance_to(3.0), Err(Error::BarrierBehind));
    assert_eq!(solver.advance_to(0.0), Ok(&[1.0, 1.0][..]));
    solver.advance_to(1.0).unwrap();
    assert_eq!(solver.advance_to(0.1), Err(Error::OutputBehind));
    assert_eq!(solver.advance_to(3.0), Err(Error::BarrierBehind));
    assert_eq!(solver.t(), 1.0);
    assert_on_course(&solver);
    solver.advance_to(2.0).unwrap();
    assert_on_course(&solver);
}

#[test]
fn a_failure_leaves_the_last_good_point() {
    let mut solver = decay(1.0, options(|o| o.norm = Norm::Maximum)).unwrap();
    assert_eq!(solver.advance_to(2.0), Err(Error::NotFinite));
    assert_relative_eq!(solver.t(), 1.0, max_relative = 1e-9);
    assert_on_course(&solver);
}

#[test]
fn a_limit_on_the_steps_does_not_change_the_result() {
    let mut whole = decay(9.0, options(|_| {})).unwrap();
    let mut broken = decay(9.0, options(|o| o.max_steps = Some(5))).unwrap();
    assert_eq!(broken.advance_to(1.0), Err(Error::TooManySteps));
    while broken.advance_to(1.0) == Err(Error::TooManySteps) {}
    assert_eq!(whole.advance_to(1.0), Ok(broken.y()));
    assert_eq!(whole.statistics(), broken.statistics());
}

#[test]
fn interpolation_is_confined_to_the_last_step() {
    let mut solver = decay(9.0, options(|o| o.first_step = Some(1e-5))).unwrap();
    let mut first = [0.0];
    assert!(solver.interpolate(0.0, &mut first).is_err());
    assert_eq!(solver.step(1.0), Ok(1e-5));
    solver.interpolate(5e-6, &mut first).unwrap();
    assert_relative_eq!(first[0], (-5e-6_f64).exp(), max_relative = 1e-9);
    assert!(solver.interpolate(2e-5, &mut first).is_err());
    assert!(solver.interpolate(5e-6, &mut [0.0; 3]).is_err());
}

#[test]
fn sparse_storage_grows_as_needed() {
    const N: usize = 80;
    let full = Structure::Sparse(vec![(0..N).collect(); N]);
    for structure in [full, Structure::Probed] {
        let rates = |_: f64, y: &[f64], slope: &mut [f64]| {
            let mean = y.iter().sum::<f64>() / N as f64;
            for (slope, y) in slope.iter_mut().zip(y) {
                *slope = 1e4 * (mean - y) - y;
            }
        };
        let options = options(|o| o.structure = structure);
        let mut solver = Solver::explicit(rates, 0.0, &[1.0; N], options).unwrap();
        let y = solver.advance_to(1.0).unwrap();
        assert_relative_eq!(y, &[(-1.0_f64).exp(); N][..], max_relative = 1e-6);
    }
}

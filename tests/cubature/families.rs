//! How often tolerances are met and error estimates hold, over families of integrands.

use crate::ball_problems::{problems, ridge};
use crate::genz::{Family, Genz, Random};
use quadode::quad::cubature::ball::{Ball, Coordinates, Singularity};
use quadode::quad::cubature::lattice::Lattice;
use quadode::quad::cubature::sag_szekeres::Mesh;
use quadode::quad::cubature::{CubatureError, Estimate, Goal, adaptive, stratified};

/// Members of each family in each number of dimensions.
const SEEDS: u64 = 10;
const ZEROS: [f64; 10] = [0.0; 10];
const ONES: [f64; 10] = [1.0; 10];

fn members(family: Family) -> impl Iterator<Item = Genz> {
    (2..=10).flat_map(move |n| (0..SEEDS).map(move |seed| Genz::new(family, n, seed)))
}

fn goal(relative: f64, max_evaluations: usize) -> Goal {
    Goal {
        max_evaluations,
        ..Goal::relative(relative)
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

#[derive(Default)]
struct Score {
    successes: usize,
    /// Successes that were within the tolerance.
    met: usize,
    held: usize,
    errors: Vec<f64>,
    evaluations: Vec<f64>,
}

impl Score {
    fn add(&mut self, outcome: Result<Estimate, CubatureError>, exact: f64, tolerance: f64) {
        use CubatureError::{EvaluationLimit, Roundoff, Singular};
        let (Ok(estimate)
        | Err(EvaluationLimit(estimate) | Roundoff(estimate) | Singular(estimate))) = outcome
        else {
            panic!("{outcome:?}");
        };
        let error = (estimate.value - exact).abs();
        self.successes += usize::from(outcome.is_ok());
        self.met += usize::from(outcome.is_ok() && error <= tolerance * exact.abs());
        self.held += usize::from(error <= estimate.error);
        self.errors.push(error / exact.abs());
        self.evaluations.push(estimate.evaluations as f64);
    }

    fn share_held(&self) -> f64 {
        self.held as f64 / self.errors.len() as f64
    }

    fn row(&self, name: &str) -> String {
        let (runs, held) = (self.errors.len(), 100.0 * self.share_held());
        let (error, cost) = (
            median(self.errors.clone()),
            median(self.evaluations.clone()),
        );
        let (successes, met) = (self.successes, self.met);
        format!("| {name} | {runs} | {successes} | {met} | {held:.0}% | {error:.0e} | {cost} |\n")
    }
}

fn print_table(title: &str, rows: impl Iterator<Item = String>) {
    let header =
        "| | runs | successes | tolerance met | estimate held | median error | median calls |";
    println!(
        "\n{title}\n\n{header}\n|---|---|---|---|---|---|---|\n{}",
        rows.collect::<String>()
    );
}

/// Runs `method` over each family, and prints the scores.
fn score(
    title: &str,
    tolerance: f64,
    mut method: impl FnMut(&Genz, usize) -> Result<Estimate, CubatureError>,
) -> [(Family, Score); 6] {
    let scores = Family::ALL.map(|family| {
        let mut score = Score::default();
        for genz in members(family) {
            score.add(method(&genz, genz.scales.len()), genz.exact(), tolerance);
        }
        (family, score)
    });
    print_table(
        title,
        scores
            .iter()
            .map(|(family, score)| score.row(family.name())),
    );
    scores
}

/// The estimates hold as often as `claim`, to within three standard deviations of the count.
fn assert_coverage(scores: &[(Family, Score)], claim: f64) {
    let slack = |runs: usize| 3.0 * (claim * (1.0 - claim) / runs as f64).sqrt();
    let runs = scores[0].1.errors.len();
    for (family, score) in scores {
        assert!(score.share_held() > claim - slack(runs), "{family:?}");
    }
    let mean = scores
        .iter()
        .map(|(_, score)| score.share_held())
        .sum::<f64>()
        / scores.len() as f64;
    assert!((mean - claim).abs() < slack(runs * scores.len()), "{mean}");
}

fn assert_reliable_when_smooth(scores: &[(Family, Score)]) {
    for (family, score) in scores.iter().filter(|(family, _)| family.is_smooth()) {
        assert!(
            score.successes >= 30 && score.share_held() > 0.8,
            "{family:?}"
        );
        assert!(10 * score.met >= 8 * score.successes, "{family:?}");
    }
}

#[test]
fn adaptive_cubature() {
    let scores = score("D01FCF", 1e-3, |genz, n| {
        adaptive::integrate(
            |x| genz.at(x),
            &ZEROS[..n],
            &ONES[..n],
            &goal(1e-3, 100_000),
        )
    });
    assert_reliable_when_smooth(&scores);
}

#[test]
fn adaptive_cubature_of_several() {
    let scores = score("D01EAF", 1e-3, |genz, n| {
        // A second member, scaled to the same integral, wants another subdivision.
        let mirror = Genz {
            scales: genz.scales.iter().rev().copied().collect(),
            offsets: genz.offsets.iter().rev().copied().collect(),
            ..*genz
        };
        let scale = genz.exact() / mirror.exact();
        let both = |x: &[f64], values: &mut [f64]| {
            values.copy_from_slice(&[genz.at(x), scale * mirror.at(x)])
        };
        let outcome =
            adaptive::integrate_many(both, 2, &ZEROS[..n], &ONES[..n], &goal(1e-3, 50_000));
        outcome.map(|estimates| estimates[0])
    });
    assert_reliable_when_smooth(&scores);
}

#[test]
fn monte_carlo() {
    let mut random = Random(1);
    let scores = score("D01GBF", 1e-2, |genz, n| {
        let (f, goal) = (|x: &[f64]| genz.at(x), goal(1e-2, 50_000));
        stratified::integrate(f, &ZEROS[..n], &ONES[..n], &goal, || random.uniform())
    });
    assert_coverage(&scores, 0.9);
}

#[test]
fn lattice_rules() {
    /// How often Student's t with four degrees of freedom is within 1.
    const WITHIN_STANDARD_ERROR: f64 = 0.626;
    for periodises in [true, false] {
        let mut random = Random(2);
        let title = format!("D01GCF and D01GDF, ITRANS = {}", u8::from(!periodises));
        let scores = score(&title, 1e-2, |genz, n| {
            let rule = Lattice::preset(2129, n)?;
            let rule = if periodises {
                rule
            } else {
                rule.without_periodising()
            };
            rule.integrate(|x| genz.at(x), |_| (0.0, 1.0), 5, || random.uniform())
        });
        assert_coverage(&scores, WITHIN_STANDARD_ERROR);
    }
}

#[test]
fn sag_szekeres_rule() {
    let mut table =
        String::from("\nD01FDF\n\n| | 2 | 3 | 4 | 6 | 8 | 10 |\n|---|---|---|---|---|---|---|\n");
    for family in Family::ALL {
        table += &format!("| {} |", family.name());
        for n in [2, 3, 4, 6, 8, 10] {
            let mesh = Mesh::new(n, 10_000, 0.8, 1.5).unwrap();
            let error = |seed| {
                let genz = Genz::new(family, n, seed);
                let sum = mesh.over_limits(|x| genz.at(x), |_| (0.0, 1.0)).unwrap();
                (sum.value / genz.exact() - 1.0).abs()
            };
            let error = median((0..SEEDS).map(error).collect());
            assert!(
                n > 3 || error < if family.is_smooth() { 1e-2 } else { 0.2 },
                "{family:?} {n} {error}"
            );
            table += &format!(" {error:.0e} |");
        }
        table += "\n";
    }
    println!("{table}");
}

#[test]
fn singular_integrands_on_a_ball() {
    use {Coordinates::*, Singularity::*};
    let kinds = [(Cartesian, Surface), (Depth, Surface), (Cartesian, Centre)];
    let rows = (0..6).map(|index| {
        let ((coordinates, singularity), high_accuracy) = (kinds[index / 2], index % 2 == 1);
        let mut score = Score::default();
        for dimensions in 2..=4 {
            let ball = Ball {
                dimensions,
                radius: 1.0,
                coordinates,
                singularity,
                high_accuracy,
            };
            let tolerance = if high_accuracy { 1e-7 } else { 1e-4 };
            for problem in problems(dimensions, coordinates, singularity) {
                let outcome = ball.integrate(&problem.f, &goal(tolerance, 500_000));
                let is_wrong =
                    |e: &Estimate| (e.value / problem.exact - 1.0).abs() > 2.0 * tolerance;
                assert!(
                    !outcome.as_ref().is_ok_and(is_wrong),
                    "{} {outcome:?}",
                    problem.name
                );
                score.add(outcome, problem.exact, tolerance);
            }
        }
        assert!(
            2 * score.successes > score.errors.len() && score.share_held() > 0.8,
            "{}",
            score.row("")
        );
        score.row(&format!("METHOD = {}", index + 1))
    });
    print_table("D01JAF", rows);
}

#[test]
fn families_across_a_ball() {
    const TOLERANCE: f64 = 1e-3;
    let rows = Family::ALL.into_iter().map(|family| {
        let mut score = Score::default();
        for (dimensions, seed) in (2..=4).flat_map(|n| (0..SEEDS).map(move |seed| (n, seed))) {
            let ball = Ball {
                dimensions,
                radius: 1.0,
                coordinates: Coordinates::Cartesian,
                singularity: Singularity::Surface,
                high_accuracy: false,
            };
            let problem = ridge(family, dimensions, seed);
            let outcome = ball.integrate(&problem.f, &goal(TOLERANCE, 500_000));
            score.add(outcome, problem.exact, TOLERANCE);
        }
        let row = score.row(family.name());
        let is_reliable = score.successes >= 25 && score.met + 1 >= score.successes;
        assert!(is_reliable || !family.is_smooth(), "{row}");
        row
    });
    print_table("D01JAF, METHOD = 1", rows);
}

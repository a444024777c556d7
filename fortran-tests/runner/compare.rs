//! Compares printed output with expected results, number by number.
//!
//! Spacing, letter case, blank lines and expected lines that start with `#` do not count. A real
//! number must agree to one unit in its last printed place, and an integer exactly, unless a mark
//! in braces follows it. `docs/relinking.md` lists the marks.

use regex_lite::Regex;
use std::sync::LazyLock;

/// An expected line that stands for any number of lines.
const GAP: &str = "...";

/// How well the output matches.
#[derive(Debug, PartialEq)]
pub enum Agreement {
    Exact,
    /// Only thanks to the marks. The text gives the first difference.
    WithinMarks(String),
    Differs(String),
}

struct Number {
    value: f64,
    /// One unit in the last printed place; zero for an integer and for a zero with an exponent.
    unit: f64,
    mark: String,
}

struct Line<'a> {
    text: &'a str,
    /// What is left when the numbers are replaced by `#`.
    words: String,
    numbers: Vec<Number>,
}

static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"([-+]?(?:\d+\.\d*|\.\d+|\d+))(?:[ed]([-+]\d+))?(?:\{([^}]*)\})?").unwrap()
});

impl<'a> Line<'a> {
    fn parse(text: &'a str) -> Self {
        let lower = text.to_lowercase();
        let numbers = NUMBER.captures_iter(&lower).map(|parts| {
            let part = |i| parts.get(i).map(|part| part.as_str());
            Number::parse(&parts[1], part(2), part(3).unwrap_or(""))
        });
        Self {
            text: text.trim(),
            words: NUMBER.replace_all(&lower, "#").split_whitespace().collect(),
            numbers: numbers.collect(),
        }
    }

    fn accepts(&self, printed: &Line, use_marks: bool) -> bool {
        let mut pairs = self.numbers.iter().zip(&printed.numbers);
        self.words == printed.words && pairs.all(|(want, got)| want.accepts(got.value, use_marks))
    }
}

impl Number {
    fn parse(mantissa: &str, exponent: Option<&str>, mark: &str) -> Self {
        let scaled = |digits: &str| {
            let number = format!("{digits}e{}", exponent.unwrap_or("0")).parse();
            number.unwrap_or(f64::NAN)
        };
        let value: f64 = scaled(mantissa);
        let unit = match mantissa.split_once('.') {
            Some((_, decimals)) if value != 0.0 || exponent.is_none() => {
                scaled("1") / 10f64.powi(decimals.len() as i32)
            }
            _ => 0.0,
        };
        Self {
            value,
            unit,
            mark: mark.into(),
        }
    }

    fn accepts(&self, got: f64, use_marks: bool) -> bool {
        // The margin absorbs the rounding of the decimal numbers themselves.
        let unit = self.unit * (1.0 + 1e-6);
        let distance = (got - self.value).abs();
        match if use_marks { self.mark.as_str() } else { "" } {
            "any" => true,
            "work" => (0.0..=1.25 * self.value + 2.0).contains(&got),
            "est" => got.abs() <= 10.0 * self.value.abs().max(unit),
            tolerance => distance <= unit.max(tolerance.replace('d', "e").parse().unwrap_or(0.0)),
        }
    }
}

/// Judges `printed` against `expected`.
pub fn compare(expected: &str, printed: &str) -> Agreement {
    let (want, got) = (lines(expected), lines(printed));
    match first_difference(&want, &got, true) {
        Some(difference) => Agreement::Differs(difference),
        None => {
            first_difference(&want, &got, false).map_or(Agreement::Exact, Agreement::WithinMarks)
        }
    }
}

fn lines(text: &str) -> Vec<Line<'_>> {
    let counts = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    text.lines().filter(counts).map(Line::parse).collect()
}

/// Follows every alignment that the gaps allow, and describes where the last of them fails.
fn first_difference(want: &[Line], got: &[Line], use_marks: bool) -> Option<String> {
    let describe = |wanted: Option<&Line>, position: usize| {
        let [wanted, printed] = [wanted, got.get(position)]
            .map(|line| line.map_or("the end of the output".into(), |l| format!("`{}`", l.text)));
        format!("wanted {wanted}, got {printed}")
    };
    // The printed lines at which the next expected line may stand, in ascending order.
    let mut positions = vec![0];
    for line in want {
        let first = positions[0];
        if line.text == GAP {
            positions = (first..=got.len()).collect();
            continue;
        }
        positions.retain(|&at| {
            got.get(at)
                .is_some_and(|printed| line.accepts(printed, use_marks))
        });
        if positions.is_empty() {
            return Some(describe(Some(line), first));
        }
        positions.iter_mut().for_each(|at| *at += 1);
    }
    (!positions.contains(&got.len())).then(|| describe(None, positions[0]))
}

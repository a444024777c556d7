//! Runs a user's folder of NAG's example programs, and prints a table of verdicts.
//!
//! A program, its data (`.d`) and its results (`.r`) are matched by name wherever they lie below
//! the folder. That covers `source/`, `data/` and `results/`, and a folder for each program.

use crate::compare::{Agreement, compare};
use crate::program::{Language, Program, words_of};
use crate::text;
use libtest_mimic::{Failed, Trial};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use walkdir::WalkDir;

const FORTRAN_FLAGS: [&str; 2] = ["-std=legacy", "-O1"];

/// The files of one example.
#[derive(Default)]
struct Example {
    source: Option<PathBuf>,
    data: Option<PathBuf>,
    results: Option<PathBuf>,
}

/// `arguments` are the folder, then any prefixes of the names to run.
pub fn main(arguments: &[String]) -> ExitCode {
    let (folder, prefixes) = arguments.split_first().expect("--legacy needs a folder");
    let verdicts = match run_folder(Path::new(folder), prefixes) {
        Ok(verdicts) => verdicts,
        Err(reason) => {
            eprintln!("{reason}");
            return ExitCode::FAILURE;
        }
    };
    let (mut agreed, mut exact) = (0, 0);
    for (name, agreement) in &verdicts {
        let (verdict, reason) = match agreement {
            Agreement::Exact => ("exact", ""),
            Agreement::WithinMarks(difference) => ("agrees", difference.as_str()),
            Agreement::Differs(reason) => ("FAILS", reason.as_str()),
        };
        agreed += usize::from(verdict != "FAILS");
        exact += usize::from(verdict == "exact");
        println!("{}", format!("{name:12} {verdict:7} {reason}").trim_end());
    }
    println!("{agreed} of {} agree, {exact} exact", verdicts.len());
    ExitCode::from(u8::from(agreed < verdicts.len()))
}

fn run_folder(folder: &Path, prefixes: &[String]) -> Result<BTreeMap<String, Agreement>, String> {
    let mut examples = discover(folder)?;
    let is_wanted = |name: &str| prefixes.iter().any(|p| name.starts_with(&p.to_lowercase()));
    examples.retain(|name, example| {
        example.source.is_some() && (prefixes.is_empty() || is_wanted(name))
    });
    if examples.is_empty() {
        return Err(format!(
            "{} holds no such Fortran or C program",
            folder.display()
        ));
    }
    let verdicts = examples
        .into_par_iter()
        .map(|(name, example)| (name, example.run().unwrap_or_else(Agreement::Differs)));
    Ok(verdicts.collect())
}

fn discover(folder: &Path) -> Result<BTreeMap<String, Example>, String> {
    let mut examples: BTreeMap<String, Example> = BTreeMap::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(|error| error.to_string())?;
        let file_name = entry.file_name().to_string_lossy().to_lowercase();
        let Some((name, extension)) = file_name.rsplit_once('.') else {
            continue;
        };
        if name.starts_with('.') || !entry.file_type().is_file() {
            continue;
        }
        let example = examples.entry(name.into()).or_default();
        let slot = match extension {
            "d" => &mut example.data,
            "r" | "out" => &mut example.results,
            _ if Language::of(entry.path()).is_some() => &mut example.source,
            _ => continue,
        };
        if let Some(other) = slot.replace(entry.path().into()) {
            let (first, second) = (other.display(), entry.path().display());
            return Err(format!(
                "both {first} and {second} belong to {name}: move one away"
            ));
        }
    }
    Ok(examples)
}

impl Example {
    fn run(self) -> Result<Agreement, String> {
        let expected = text::read(&self.results.ok_or("it has no results (.r) file")?)?;
        let source =
            std::path::absolute(self.source.unwrap_or_default()).map_err(|e| e.to_string())?;
        let mut flags = vec![format!("-I{}", source.with_file_name("").display())];
        if Language::of(&source) == Some(Language::Fortran) {
            if words_of("FC")
                .first()
                .is_none_or(|compiler| compiler.contains("gfortran"))
            {
                flags.extend(FORTRAN_FLAGS.map(String::from));
            }
            flags.extend(words_of("FFLAGS"));
        }
        let program = Program {
            source,
            flags,
            libraries: words_of("LINK"),
            launcher: words_of("UNDER"),
            input: self
                .data
                .map_or(Ok(String::new()), |data| text::read(&data))?,
            ..Program::default()
        };
        let run = program.run()?;
        if !run.status.success() {
            let said = if run.stderr.trim().is_empty() {
                run.stdout
            } else {
                run.stderr
            };
            return Err(format!("ended with {}:\n{}", run.status, said.trim_end()));
        }
        Ok(compare(&expected, &run.stdout))
    }
}

pub fn trials() -> Vec<Trial> {
    vec![
        Trial::test(
            "legacy/finds_and_judges_examples",
            finds_and_judges_examples,
        ),
        Trial::test("legacy/numbers_marks_and_gaps", numbers_marks_and_gaps),
    ]
}

fn finds_and_judges_examples() -> Result<(), Failed> {
    let scaled_pi = "      DOUBLE PRECISION X, X01AAF\n      READ (5,*) X\n      \
                     WRITE (6,'(A,F8.4)') ' Value', X*X01AAF(X)\n      END\n";
    let folder = tempfile::tempdir()?;
    for (path, text) in [
        ("source/x01aafe.f", scaled_pi),
        ("data/X01AAFE.D", "\u{feff}2.0\r\n"),
        ("results/x01aafe.r", "\u{feff} VALUE 6.2832\r\n"),
        ("wrong/wrong.f", scaled_pi),
        ("wrong/wrong.d", "1.0\n"),
        ("wrong/wrong.r", " Value 3.1419\n"),
        ("source/absent.f", "      CALL Z99ZZF\n      END\n"),
        ("results/absent.r", ""),
    ] {
        let path = folder.path().join(path);
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(path, text)?;
    }
    let verdicts = run_folder(folder.path(), &[])?;
    let differs = |reason: &str| Agreement::Differs(reason.into());
    assert_eq!(verdicts["x01aafe"], Agreement::Exact);
    assert_eq!(
        verdicts["wrong"],
        differs("wanted `Value 3.1419`, got `Value  3.1416`")
    );
    assert_eq!(verdicts["absent"], differs("not provided: z99zzf_"));
    assert!(run_folder(folder.path(), &["d02".into()]).is_err());
    Ok(())
}

fn numbers_marks_and_gaps() -> Result<(), Failed> {
    let grade = |expected, printed| match compare(expected, printed) {
        Agreement::Exact => "exact",
        Agreement::WithinMarks(_) => "agrees",
        Agreement::Differs(_) => "differs",
    };
    for (expected, printed, verdict) in [
        ("x = 0.13D-04", "X=0.14E-04", "exact"),
        ("x = 0.13D-04", "x = 0.15E-04", "differs"),
        ("x = 0.00E+00", "x = 0.10E-09", "differs"),
        ("x = 1.0", "x = NaN", "differs"),
        ("n = 21", "n = 22", "differs"),
        ("n = 100{work}", "n = 127", "agrees"),
        ("n = 100{work}", "n = 128", "differs"),
        ("1.50{0.1} 0.1E-3{est} 7{any}", "1.59 0.9E-3 0", "agrees"),
        ("a\n...\nb 1\nc", "a\nb 1\nb 1\nc", "exact"),
        ("a\n...\nc", "a\nc\nd", "differs"),
    ] {
        assert_eq!(
            grade(expected, printed),
            verdict,
            "{expected:?} against {printed:?}"
        );
    }
    Ok(())
}

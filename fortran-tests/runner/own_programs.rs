//! Makes a test of each program in `fortran-tests/` and `examples/`.
//!
//! `docs/architecture.md` describes the directives that a program's comments may give.

use crate::compare::{Agreement, compare};
use crate::program::{Language, Program, Run, output_of, words_of};
use crate::{installation, text};
use libtest_mimic::Trial;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use walkdir::WalkDir;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const CHECKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fortran-tests/checks");

const FORTRAN_FLAGS: &str = "-O1 -fallow-argument-mismatch";
/// Valid input raises no floating-point exception, and no routine reads its outputs on entry.
const TRAP_FLAGS: &str = "-ffpe-trap=invalid,zero,overflow -finit-real=snan -finit-integer=-77777";
const C_FLAGS: &str = "-O1 -Wall -Wextra -Werror -pthread";

pub fn trials() -> Vec<Trial> {
    let walk = |folder| WalkDir::new(Path::new(ROOT).join(folder)).sort_by_file_name();
    let files = ["fortran-tests", "examples"].into_iter().flat_map(walk);
    files
        .map(|entry| entry.expect("the test folders can be read").into_path())
        .filter(|path| Language::of(path).is_some() && !path.starts_with(CHECKS))
        .map(|path| {
            let name = path
                .strip_prefix(ROOT)
                .unwrap_or(&path)
                .display()
                .to_string();
            Trial::test(name, move || Ok(test(&path)?))
        })
        .collect()
}

/// The folder with the compiled `checks` module.
static CHECKS_MODULE: LazyLock<Result<PathBuf, String>> = LazyLock::new(|| {
    let folder = installation::fresh_folder("checks");
    let mut compiler = Language::Fortran.compiler();
    output_of(
        compiler
            .current_dir(&folder)
            .args(["-O1", "-c", &format!("{CHECKS}/checks.f90")]),
    )?;
    Ok(folder)
});

/// A program's text, read for comments of the form `key: words`.
struct Directives(String);

impl Directives {
    /// The words of each line with this key.
    fn all(&self, key: &str) -> Vec<Vec<String>> {
        let comments = self.0.lines().filter_map(|line| {
            ["! ", "// "]
                .iter()
                .find_map(|mark| line.strip_prefix(mark))
        });
        let values = comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(':'));
        values.map(split).collect()
    }

    fn words(&self, key: &str) -> Vec<String> {
        self.all(key).concat()
    }
}

fn split(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

fn test(source: &Path) -> Result<(), String> {
    let directives = Directives(text::read(source)?);
    let settings = directives.words("env");
    let settings = settings
        .iter()
        .filter_map(|setting| setting.split_once('='));
    let mut program = Program {
        source: source.into(),
        flags: flags(source, &directives)?,
        launcher: directives.words("under"),
        environment: settings
            .map(|(name, value)| (name.into(), value.into()))
            .collect(),
        ..Program::default()
    };
    let mut links = directives.all("link");
    if links.is_empty() {
        links.push(Vec::new());
    }
    for link in links {
        program.libraries = link;
        let verdict = program
            .run()
            .and_then(|run| judge(source, &directives, &run));
        verdict.map_err(|reason| format!("{}\n{reason}", program.libraries.join(" ")))?;
    }
    Ok(())
}

fn flags(source: &Path, directives: &Directives) -> Result<Vec<String>, String> {
    let mut flags = vec![
        format!("-I{CHECKS}"),
        format!("-I{}", source.with_file_name("").display()),
    ];
    if Language::of(source) == Some(Language::Fortran) {
        flags.extend(split(FORTRAN_FLAGS));
        if directives.words("traps") != ["off"] {
            flags.extend(split(TRAP_FLAGS));
        }
        flags.extend(words_of("FFLAGS"));
        let folder = CHECKS_MODULE.clone()?;
        flags.push(format!("-I{}", folder.display()));
        flags.push(folder.join("checks.o").display().to_string());
    } else {
        flags.extend(split(C_FLAGS));
    }
    flags.extend(directives.words("flags"));
    Ok(flags)
}

fn judge(source: &Path, directives: &Directives, run: &Run) -> Result<(), String> {
    let fail = |reason: &str| Err(format!("{reason}\n{}{}", run.stdout, run.stderr));
    let status = directives
        .words("status")
        .first()
        .map_or(Ok(0), |word| word.parse());
    if run.status.code() != status.ok() {
        return fail(&format!("ended with {}", run.status));
    }
    let expects = |extension| source.with_extension(extension).exists();
    if !expects("out") && !run.stdout.trim_end().ends_with(" checks passed") {
        return fail("there is no .out file, and the program did not finish its checks");
    }
    for (extension, printed) in [("out", &run.stdout), ("err", &run.stderr)] {
        if expects(extension)
            && let Agreement::Differs(difference) =
                compare(&text::read(&source.with_extension(extension))?, printed)
        {
            return fail(&difference);
        }
    }
    Ok(())
}

//! Builds one program against the installed library, and runs it.

use crate::{installation, text};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use wait_timeout::ChildExt;

/// Long enough for a slow machine and for valgrind. Only a hang should reach it.
const TIME_LIMIT: Duration = Duration::from_secs(120);

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Fortran,
    C,
    CPlusPlus,
}

impl Language {
    pub fn of(source: &Path) -> Option<Self> {
        match source.extension()?.to_str()?.to_lowercase().as_str() {
            "f" | "for" | "f90" => Some(Self::Fortran),
            "c" => Some(Self::C),
            "cpp" => Some(Self::CPlusPlus),
            _ => None,
        }
    }

    /// The compiler, which the usual environment variable may replace.
    pub fn compiler(self) -> Command {
        let (variable, default) = match self {
            Self::Fortran => ("FC", "gfortran"),
            Self::C => ("CC", "gcc"),
            Self::CPlusPlus => ("CXX", "g++"),
        };
        let words = words_of(variable);
        let mut command = Command::new(words.first().map_or(default, String::as_str));
        command.args(words.iter().skip(1));
        if self == Self::Fortran && installation::name() == installation::ILP64 {
            command.arg("-fdefault-integer-8");
        }
        command
    }
}

/// The blank-separated words of an environment variable.
pub fn words_of(variable: &str) -> Vec<String> {
    let value = std::env::var(variable).unwrap_or_default();
    value.split_whitespace().map(String::from).collect()
}

/// A program, and how to build and run it.
#[derive(Default)]
pub struct Program {
    pub source: PathBuf,
    /// Compiler options, and further sources or objects.
    pub flags: Vec<String>,
    /// Link options, in place of the static library.
    pub libraries: Vec<String>,
    /// A command to run the program under.
    pub launcher: Vec<String>,
    pub environment: Vec<(String, String)>,
    pub input: String,
}

/// What a program did.
pub struct Run {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Program {
    /// Builds and runs the program in a scratch folder of its own.
    pub fn run(&self) -> Result<Run, String> {
        let scratch = tempfile::tempdir().map_err(|error| error.to_string())?;
        self.build(scratch.path())?;
        self.execute(scratch.path())
            .map_err(|error| error.to_string())
    }

    fn build(&self, folder: &Path) -> Result<(), String> {
        let (prefix, name) = (installation::prefix(), installation::name());
        let lib = prefix.join("lib");
        let language = Language::of(&self.source).ok_or("unknown language")?;
        let mut command = language.compiler();
        command
            .current_dir(folder)
            .arg("-I")
            .arg(prefix.join("include").join(name));
        command
            .args(&self.flags)
            .arg(&self.source)
            .arg("-L")
            .arg(&lib);
        if language == Language::Fortran {
            command.arg(format!("-l{name}_f90"));
        }
        if self.libraries.is_empty() {
            command.arg(lib.join(format!("lib{name}.a")));
        }
        command
            .args(&self.libraries)
            .arg(format!("-Wl,-rpath,{}", lib.display()));
        output_of(command.args(["-lm", "-o", "program"]))
            .map(drop)
            .map_err(summarize_link_errors)
    }

    fn execute(&self, folder: &Path) -> std::io::Result<Run> {
        let [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map(|name| folder.join(name));
        fs::write(&stdin, &self.input)?;
        let words: Vec<&str> = self
            .launcher
            .iter()
            .map(String::as_str)
            .chain(["./program"])
            .collect();
        let mut child = Command::new(words[0])
            .args(&words[1..])
            .current_dir(folder)
            // Cargo puts its own build folders here, ahead of the installed library.
            .env_remove("LD_LIBRARY_PATH")
            .envs(self.environment.iter().cloned())
            .stdin(File::open(stdin)?)
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?)
            .spawn()?;
        let Some(status) = child.wait_timeout(TIME_LIMIT)? else {
            child.kill()?;
            child.wait()?;
            return Err(std::io::Error::other(format!(
                "still running after {TIME_LIMIT:?}"
            )));
        };
        Ok(Run {
            status,
            stdout: text::decode(&fs::read(stdout)?),
            stderr: text::decode(&fs::read(stderr)?),
        })
    }
}

/// Runs a tool that must succeed. A tool that is missing is a failure like any other.
pub fn output_of(command: &mut Command) -> Result<String, String> {
    let tool = command.get_program().display().to_string();
    let output = command
        .output()
        .map_err(|error| format!("cannot run {tool}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{tool} failed:\n{}", text::decode(&output.stderr)));
    }
    Ok(text::decode(&output.stdout))
}

fn summarize_link_errors(log: String) -> String {
    let references = log.split("undefined reference to `").skip(1);
    let missing: BTreeSet<_> = references
        .filter_map(|rest| rest.split('\'').next())
        .collect();
    if missing.is_empty() {
        return log;
    }
    format!("not provided: {}", Vec::from_iter(missing).join(" "))
}

//! Compiles Fortran and C programs against the installed library, runs them and checks them.
//!
//! With no arguments, or a test harness's, it runs the programs in `fortran-tests/`. With
//! `--legacy DIR [PREFIX...]` it runs a folder of NAG's example programs instead.

mod compare;
mod installation;
mod legacy;
mod own_programs;
mod program;
mod text;

use libtest_mimic::Arguments;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().collect();
    if let Some(at) = arguments.iter().position(|argument| argument == "--legacy") {
        return legacy::main(&arguments[at + 1..]);
    }
    let mut trials = own_programs::trials();
    trials.extend(installation::trials());
    trials.extend(legacy::trials());
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

//! The installed tree that the programs are built against, and tests of that tree itself.

use crate::own_programs::ROOT;
use crate::program::{Language, output_of};
use crate::text;
use libtest_mimic::{Failed, Trial};
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

/// The tree that `QUADODE_TEST_PREFIX` names, or else the libraries of this build, freshly installed.
pub fn prefix() -> &'static Path {
    static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
        env::var_os("QUADODE_TEST_PREFIX")
            .map(PathBuf::from)
            .unwrap_or_else(|| {
                let prefix = fresh_folder("prefix");
                output_of(installer(&prefix).env("NAG_NAMES", "1")).expect("the library installs");
                prefix
            })
    });
    &PREFIX
}

/// The library's name when its integers have 64 bits.
pub const ILP64: &str = "quadode_ilp64";

/// The name under which the library is installed.
pub fn name() -> &'static str {
    if prefix().join("include").join(ILP64).exists() {
        ILP64
    } else {
        "quadode"
    }
}

/// An empty folder inside the build folder.
pub fn fresh_folder(name: &str) -> PathBuf {
    // nextest runs each test in a process of its own, several at once.
    let slot = env::var("NEXTEST_TEST_GLOBAL_SLOT").unwrap_or_default();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}{slot}"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).expect("the build folder is writable");
    folder
}

/// The install script, set to take the libraries that cargo built beside this executable.
fn installer(prefix: &Path) -> Command {
    let artifacts = env::current_exe()
        .expect("the runner has a path")
        .with_file_name("");
    let mut command = Command::new("sh");
    command
        .arg(format!("{ROOT}/scripts/install.sh"))
        .args([&artifacts, prefix]);
    command.env_remove("DESTDIR").env_remove("NAG_NAMES");
    command
}

pub fn trials() -> Vec<Trial> {
    vec![
        Trial::test("install/makefile_project", makefile_project),
        Trial::test("install/cmake_project", cmake_project),
        Trial::test(
            "install/header_agrees_with_symbols",
            header_agrees_with_symbols,
        ),
        Trial::test(
            "install/headers_are_strict_c_and_cpp",
            headers_are_strict_c_and_cpp,
        ),
        Trial::test(
            "install/every_routine_is_tormented",
            every_routine_is_tormented,
        ),
        Trial::test("install/destdir_and_pkg_config", destdir_and_pkg_config),
        Trial::test("install/another_libnag_is_kept", another_libnag_is_kept),
    ]
}

/// The Fortran-style symbols that a library defines.
fn symbols(option: &str, library: &str) -> Result<BTreeSet<String>, String> {
    let library = prefix().join("lib").join(library);
    let listing = output_of(
        Command::new("nm")
            .args([option, "--defined-only"])
            .arg(library),
    )?;
    let names = listing.lines().filter_map(|line| line.split(' ').nth(2));
    Ok(names
        .filter(|name| name.ends_with('_'))
        .map(String::from)
        .collect())
}

fn header_agrees_with_symbols() -> Result<(), Failed> {
    let header = text::read(&prefix().join("include/quadode/quadode.h"))?;
    let prototype = Regex::new(r"(?m)^\w+ (\w+_)\(")?;
    let declared: BTreeSet<String> = prototype
        .captures_iter(&header)
        .flat_map(|name| [name[1].to_string(), name[1].to_uppercase()])
        .collect();
    assert!(declared.contains("x02ajf_"));
    assert_eq!(symbols("--dynamic", "libquadode.so")?, declared);
    assert_eq!(symbols("--extern-only", "libquadode.a")?, declared);
    Ok(())
}

/// A new routine must join the tables in `fortran-tests/robustness/`.
fn every_routine_is_tormented() -> Result<(), Failed> {
    let mut tables = String::new();
    for entry in fs::read_dir(format!("{ROOT}/fortran-tests/robustness"))? {
        tables += &text::read(&entry?.path())?;
    }
    let mut missing = symbols("--dynamic", "libquadode.so")?;
    missing.retain(|name| !tables.contains(&name.to_lowercase()));
    assert_eq!(missing, BTreeSet::new());
    Ok(())
}

fn headers_are_strict_c_and_cpp() -> Result<(), Failed> {
    let headers: Vec<_> = fs::read_dir(format!("{ROOT}/include"))?
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.is_file())
        .collect();
    for (language, options) in [
        (Language::C, ["-xc", "-std=c89"]),
        (Language::CPlusPlus, ["-xc++", "-std=c++11"]),
    ] {
        let strict = [
            "-fsyntax-only",
            "-include",
            "stddef.h",
            "-pedantic",
            "-Wall",
            "-Wextra",
            "-Werror",
        ];
        output_of(
            language
                .compiler()
                .args(options)
                .args(strict)
                .args(&headers),
        )?;
    }
    Ok(())
}

fn destdir_and_pkg_config() -> Result<(), Failed> {
    let destination = tempfile::tempdir()?;
    output_of(installer(Path::new("/opt/q")).env("DESTDIR", destination.path()))?;
    let root = destination.path().join("opt/q");
    for file in [
        "lib/libquadode.a",
        "lib/libquadode.so.0",
        "include/quadode/quadode.h",
    ] {
        assert!(root.join(file).exists(), "{file} is missing");
    }
    assert!(!root.join("lib/libnag.a").exists());
    let dynamic = output_of(
        Command::new("objdump")
            .arg("-p")
            .arg(root.join("lib/libquadode.so")),
    )?;
    assert!(Regex::new(r"SONAME +libquadode\.so\.0\n")?.is_match(&dynamic));
    let mut query = Command::new("pkg-config");
    query.env("PKG_CONFIG_PATH", root.join("lib/pkgconfig"));
    let flags = output_of(query.args(["--cflags", "--libs", "quadode"]))?;
    assert_eq!(
        flags.trim(),
        "-I/opt/q/include/quadode -I/opt/q/include -L/opt/q/lib -lquadode"
    );
    Ok(())
}

fn another_libnag_is_kept() -> Result<(), Failed> {
    let prefix = tempfile::tempdir()?;
    let theirs = prefix.path().join("lib/libnag.a");
    fs::create_dir(prefix.path().join("lib"))?;
    fs::write(&theirs, "licensed")?;
    assert!(output_of(installer(prefix.path()).env("NAG_NAMES", "1")).is_err());
    assert_eq!(fs::read_to_string(theirs)?, "licensed");
    Ok(())
}

/// A copy of `examples/`, away from the checkout.
fn copy_of_examples() -> Result<tempfile::TempDir, Failed> {
    let copy = tempfile::tempdir()?;
    output_of(
        Command::new("cp")
            .arg("-R")
            .arg(format!("{ROOT}/examples/."))
            .arg(copy.path()),
    )?;
    Ok(copy)
}

/// Each example that was built in `folder` prints the integral that they all compute.
fn examples_run(folder: &Path) -> Result<(), Failed> {
    for program in ["integrate", "nag_library", "fl90", "c_library", "from_c"] {
        let printed = output_of(Command::new(folder.join(program)).env_remove("LD_LIBRARY_PATH"))?;
        assert!(
            printed.contains("-4.000000000000"),
            "{program} printed {printed}"
        );
    }
    Ok(())
}

fn makefile_project() -> Result<(), Failed> {
    let project = copy_of_examples()?;
    let mut make = Command::new("make");
    make.current_dir(&project).env_remove("MAKEFLAGS");
    output_of(make.arg(format!("PREFIX={}", prefix().display())))?;
    examples_run(project.path())
}

fn cmake_project() -> Result<(), Failed> {
    let project = copy_of_examples()?;
    let search = format!("-DCMAKE_PREFIX_PATH={}", prefix().display());
    for arguments in [["-Bbuild", &search], ["--build", "build"]] {
        output_of(
            Command::new("cmake")
                .current_dir(&project)
                .env_remove("MAKEFLAGS")
                .args(arguments),
        )?;
    }
    examples_run(&project.path().join("build"))
}

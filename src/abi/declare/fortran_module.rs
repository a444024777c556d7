//! Writes `include/modules/nag_library.f90`.

use super::model::{Base, Kind, Parameter, Routine, assert_generated, routines, wrap};
use std::collections::BTreeSet;

const OPENING: &str = "\
! Explicit interfaces for every routine. Written by `make generate`.
!
! Procedure arguments are EXTERNAL, so they may be written with or without INTENT. Outputs have no
! INTENT either, since programs pass constants where they expect no change.

module quadode_interfaces
  implicit none
  integer, parameter :: nag_wp = kind(1d0)

  interface
";

fn base_type(base: Base) -> &'static str {
    match base {
        Base::Real => "real(nag_wp)",
        Base::Integer => "integer",
        Base::Logical => "logical",
        Base::Character => "character(*)",
    }
}

/// A statement that ends in a list, folded with continuation marks.
fn statement(indent: &str, head: &str, items: &[String], tail: &str) -> String {
    let text = format!("{indent}{head}{}{tail}", items.join(",\n"));
    let folded = wrap(text.lines().map(String::from), &format!("{indent}    "));
    folded.trim_end().replace('\n', " &\n") + "\n"
}

/// The type and attributes of a parameter, and what follows its name.
fn declaration(parameter: &Parameter) -> Option<(String, &'static str)> {
    match parameter.kind {
        Kind::Reference {
            base,
            is_array,
            is_written,
        } => {
            let intent = if is_written { "" } else { ", intent(in)" };
            Some((
                base_type(base).to_owned() + intent,
                if is_array { "(*)" } else { "" },
            ))
        }
        Kind::Unused => Some((format!("{}, optional", base_type(Base::Real)), "")),
        Kind::Procedure(callback) => Some(match callback.result {
            Kind::Value(base) => (format!("{}, external", base_type(base)), ""),
            _ => ("external".into(), ""),
        }),
        _ => None,
    }
}

fn interface(routine: &Routine) -> String {
    let name = routine.name.to_lowercase();
    let declared: Vec<_> = routine
        .parameters
        .iter()
        .filter_map(|p| Some((p.name, declaration(p)?)))
        .collect();
    let names: Vec<String> = declared.iter().map(|(name, _)| name.to_string()).collect();
    let unit = if matches!(routine.result, Kind::Value(_)) {
        "function"
    } else {
        "subroutine"
    };
    let mut text = statement("    ", &format!("{unit} {name}("), &names, ")") + "      import\n";
    if let Kind::Value(base) = routine.result {
        text += &format!("      {} :: {name}\n", base_type(base));
    }
    for attributes in declared
        .iter()
        .map(|(_, (attributes, _))| attributes)
        .collect::<BTreeSet<_>>()
    {
        let alike = declared
            .iter()
            .filter(|(_, (other, _))| other == attributes);
        let names: Vec<_> = alike
            .map(|(name, (_, shape))| format!("{name}{shape}"))
            .collect();
        text += &statement("      ", &format!("{attributes} :: "), &names, "");
    }
    text + &format!("    end {unit}\n")
}

/// The routine under its short name, its long name, and the latter as Mark 27 respelled it.
fn use_statement(routine: &Routine) -> String {
    let name = routine.name.to_lowercase();
    let respelled = routine
        .long_name
        .replace("_1d", "_dim1")
        .replace("_2d", "_dim2");
    let long_names = BTreeSet::from([routine.long_name, &respelled]);
    let renames = long_names
        .iter()
        .filter(|long| !long.is_empty())
        .map(|long| format!("{long} => {name}"));
    let items: Vec<_> = [name.clone()].into_iter().chain(renames).collect();
    statement("  ", "use quadode_interfaces, only: ", &items, "")
}

fn module(name: &str, uses: &str) -> String {
    format!("\nmodule {name}\n{uses}  implicit none\nend module\n")
}

#[test]
fn generated_module_is_current() {
    let routines = routines();
    let interfaces: Vec<String> = routines.iter().map(|routine| interface(routine)).collect();
    let mut text = format!(
        "{OPENING}{}  end interface\nend module\n",
        interfaces.join("\n")
    );
    let uses: String = routines
        .iter()
        .map(|routine| use_statement(routine))
        .collect();
    text += &module(
        "nag_library",
        &format!("  use quadode_interfaces, only: nag_wp\n{uses}"),
    );
    for chapter in routines.chunk_by(|a, b| a.name[..1] == b.name[..1]) {
        let names: Vec<String> = chapter
            .iter()
            .map(|routine| routine.name.to_lowercase())
            .collect();
        let uses = statement("  ", "use quadode_interfaces, only: ", &names, "");
        text += &module(&format!("nag_f77_{}_chapter", &names[0][..1]), &uses);
    }
    assert_generated("include/modules/nag_library.f90", &text);
}

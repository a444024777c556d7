//! Writes `include/quadode.h`.

use super::model::{Base, Kind, Parameter, assert_generated, paragraph, routines, wrap};
use std::collections::BTreeMap;

const OPENING: &str = r#"/* The Fortran-style symbols of quadode, for C and C++. Written by `make generate`.
 *
 * Every argument is passed by address, and matrices are stored by columns. A character option is
 * read by its first letter, and needs no hidden length. */

#ifndef QUADODE_H
#define QUADODE_H

#include <stddef.h>
#include <stdint.h>

#ifdef QUADODE_ILP64
typedef int64_t quadode_int;
#else
typedef int32_t quadode_int;
#endif
typedef quadode_int quadode_logical;

#ifdef __cplusplus
extern "C" {
#endif

/* The message of the latest IFAIL failure on this thread, even a silent one; at first empty. */
const char *quadode_last_message(void);
"#;

const CLOSING: &str = "
#ifdef __cplusplus
}
#endif

#endif
";

fn base_type(base: Base) -> &'static str {
    match base {
        Base::Real => "double",
        Base::Integer => "quadode_int",
        Base::Logical => "quadode_logical",
        Base::Character => "char",
    }
}

/// The C type, ready to be followed by a name.
fn c_type(kind: Kind) -> String {
    match kind {
        Kind::Nothing => "void ".into(),
        Kind::Value(base) => format!("{} ", base_type(base)),
        Kind::Reference {
            base,
            is_written: true,
            ..
        } => format!("{} *", base_type(base)),
        Kind::Reference { base, .. } => format!("const {} *", base_type(base)),
        Kind::Unused => "const double *".into(),
        Kind::Procedure(callback) => format!("{} *", callback.c_name),
        Kind::HiddenLength => "size_t ".into(),
    }
}

fn prototype(doc: &str, head: &str, parameters: &[Parameter]) -> String {
    let comment = format!("/* {} */", paragraph(doc, ""));
    let list: Vec<_> = parameters.iter().map(|p| c_type(p.kind) + p.name).collect();
    let list = if list.is_empty() {
        "void".into()
    } else {
        list.join(",\n")
    };
    let comment = wrap(comment.split(' ').map(String::from), " * ");
    let declaration = wrap(format!("{head}({list});").lines().map(String::from), "    ");
    format!("\n{comment}{declaration}")
}

#[test]
fn generated_header_is_current() {
    let mut typedefs = BTreeMap::new();
    let mut prototypes = String::new();
    for routine in routines() {
        for parameter in routine.parameters {
            if let Kind::Procedure(callback) = parameter.kind {
                let head = format!("typedef {}{}", c_type(callback.result), callback.c_name);
                let typedef = prototype(callback.doc, &head, callback.parameters);
                let known = typedefs.entry(callback.c_name).or_insert(typedef.clone());
                assert_eq!(*known, typedef, "two callbacks share a name");
            }
        }
        let head = c_type(routine.result) + routine.symbol;
        prototypes += &prototype(routine.doc, &head, routine.parameters);
    }
    let typedefs: String = typedefs.into_values().collect();
    assert_generated(
        "include/quadode.h",
        &[OPENING, &typedefs, &prototypes, CLOSING].concat(),
    );
}

//! Writes `docs/routines.md`.

use super::model::{assert_generated, paragraph, routines};

const OPENING: &str = "# Routines

Arguments and IFAIL values are those of the NAG Fortran Library, Mark 18;
[`quadode.h`](../include/quadode.h) lists them. [Relinking](relinking.md) covers what all routines
have in common, and the pages that the [README](../README.md#documentation) lists give each family's
methods in more detail. `make generate` writes this page from the declarations in `src/abi/`.
";

/// Each table's title and the prefix of its routines' names. The last takes the rest.
const CHAPTERS: [(&str, &str); 3] = [
    ("Quadrature", "D01"),
    ("Ordinary differential equations", "D02"),
    ("Support", ""),
];

#[test]
fn generated_table_is_current() {
    let mut page = String::from(OPENING);
    let mut remaining = routines();
    for (title, prefix) in CHAPTERS {
        page += &format!("\n## {title}\n\n| routine | purpose | method | differences from NAG |\n");
        page += "|---|---|---|---|\n";
        for routine in remaining.extract_if(.., |routine| routine.name.starts_with(prefix)) {
            let cell = |label| paragraph(routine.doc, label).replace('|', "\\|");
            let cells = ["", "Method:", "Differences:"].map(cell).join(" | ");
            let long_name = match routine.long_name {
                "" => String::new(),
                name => format!("<br>`{name}`"),
            };
            page += &format!("| {}{long_name} | {cells} |\n", routine.name);
        }
    }
    assert_generated("docs/routines.md", &page);
}

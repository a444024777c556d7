#!/bin/sh
# Usage: record.sh FIGURES PAGE
#
# Replaces what stands between <!-- measured --> and <!-- end --> in PAGE by the file FIGURES.
set -eu

grep -q '^<!-- measured -->$' "$2" || {
    echo "$2 has no <!-- measured --> line" >&2
    exit 1
}
page=$(awk -v figures="$1" '
    $0 == "<!-- end -->" { skipping = 0 }
    !skipping { print }
    $0 == "<!-- measured -->" { while ((getline line < figures) > 0) print line; skipping = 1 }
' "$2")
printf '%s\n' "$page" >"$2"

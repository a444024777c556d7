#!/bin/sh
# Usage: install.sh ARTIFACTS PREFIX
#
# Lays out an installed tree from the libraries that cargo left in ARTIFACTS. `make install` and the
# test runner both call this. The environment may set DESTDIR, FC and NAG_NAMES=1.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
artifacts=$1
case $2 in
/*) prefix=$2 ;;
*) prefix=$PWD/$2 ;;
esac
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml" | head -n 1)
soname=$("${OBJDUMP:-objdump}" -p "$artifacts/libquadode.so" | awk '$1 == "SONAME" { print $2 }')
# quadode, or quadode_ilp64 for the build with 64-bit integers.
name=${soname%%.*}
name=${name#lib}
lib=${DESTDIR:-}$prefix/lib
include=${DESTDIR:-}$prefix/include/$name
fortran=${FC:-gfortran}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The archive becomes one object. Our symbols in it are weak, so that a program's own definition
# wins; all others are local, so that they cannot clash with another Rust library's.
install_static() {
    "${NM:-nm}" -D --defined-only "$artifacts/libquadode.so" | awk '{ print $NF }' >"$scratch/exported"
    { cat "$scratch/exported" && echo quadode_thread_functions; } | sed 's/^/-u /' >"$scratch/roots"
    "${LD:-ld}" -r --gc-sections --force-group-allocation --strip-debug "@$scratch/roots" \
        "$artifacts/libquadode.a" -o "$scratch/quadode.o"
    "${OBJCOPY:-objcopy}" --keep-global-symbols="$scratch/exported" \
        --weaken-symbols="$scratch/exported" --remove-section='.llvm*' "$scratch/quadode.o"
    "${AR:-ar}" rcs "$scratch/lib$name.a" "$scratch/quadode.o"
    install -m 644 "$scratch/lib$name.a" "$lib"
}

install_shared() {
    install -m 755 "$artifacts/libquadode.so" "$lib/lib$name.so.$version"
    ln -sf "lib$name.so.$version" "$lib/$soname"
    ln -sf "$soname" "$lib/lib$name.so"
}

install_headers() {
    install -m 644 "$root"/include/*.h "$include"
    if [ "$name" != quadode ]; then
        sed -i 's/^#define QUADODE_H$/&\n\n#define QUADODE_ILP64 1/' "$include/quadode.h"
    fi
}

install_modules() {
    install -m 644 "$root"/include/modules/*.f90 "$include/modules"
    if ! command -v "${fortran%% *}" >/dev/null 2>&1; then
        echo "There is no ${fortran%% *}, so the Fortran 90 modules are installed as sources only." >&2
        return
    fi
    flags="-O2 -fPIC"
    if [ "$name" != quadode ]; then flags="$flags -fdefault-integer-8"; fi
    # In this order each module follows those that it uses.
    for source in "$root"/include/modules/*.f90; do
        # shellcheck disable=SC2086 # both may hold several words
        (cd "$scratch" && $fortran $flags -c "$source")
    done
    "${AR:-ar}" rcs "$scratch/lib${name}_f90.a" "$scratch"/nag_*.o
    install -m 644 "$scratch/lib${name}_f90.a" "$lib"
    install -m 644 "$scratch"/*.mod "$include"
}

install_template() {
    # pkg-config needs its blanks escaped, and sed its own special characters.
    escaped=$(printf %s "$prefix" | sed 's/ /\\ /g; s/[\\&|]/\\&/g')
    sed "s|@PREFIX@|$escaped|; s|@NAME@|$name|g; s|@VERSION@|$version|; s|@SONAME@|$soname|" \
        "$root/scripts/templates/quadode$2" >"$scratch/$name$2"
    install -m 644 "$scratch/$name$2" "$1"
}

install_nag_names() {
    for file in libnag.a libnag.so libnag_nag.a libnag_nag.so; do
        ours=lib$name.${file#*.}
        if [ -e "$lib/$file" ] && [ "$(readlink "$lib/$file")" != "$ours" ]; then
            echo "$lib/$file belongs to another library. Move it, or choose another PREFIX." >&2
            exit 1
        fi
        ln -sf "$ours" "$lib/$file"
    done
}

install -d "$lib/pkgconfig" "$lib/cmake/$name" "$include/modules"
install_static
install_shared
install_headers
install_modules
install_template "$lib/pkgconfig" .pc
install_template "$lib/cmake/$name" -config.cmake
install_template "$lib/cmake/$name" -config-version.cmake
if [ "${NAG_NAMES:-0}" = 1 ]; then install_nag_names; fi

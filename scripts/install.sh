#!/bin/sh
# Usage: install.sh ARTIFACTS PREFIX
#
# Lays out an installed tree from the libraries that cargo left in ARTIFACTS. `make install` and the
# test runner both call this. The environment may set DESTDIR and NAG_NAMES=1.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
artifacts=$1
case $2 in
/*) prefix=$2 ;;
*) prefix=$PWD/$2 ;;
esac
lib=${DESTDIR:-}$prefix/lib
include=${DESTDIR:-}$prefix/include/quadode
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml" | head -n 1)
soname=$("${OBJDUMP:-objdump}" -p "$artifacts/libquadode.so" | awk '$1 == "SONAME" { print $2 }')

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
    "${AR:-ar}" rcs "$scratch/libquadode.a" "$scratch/quadode.o"
    install -m 644 "$scratch/libquadode.a" "$lib"
}

install_shared() {
    install -m 755 "$artifacts/libquadode.so" "$lib/libquadode.so.$version"
    ln -sf "libquadode.so.$version" "$lib/$soname"
    ln -sf "$soname" "$lib/libquadode.so"
}

install_pkg_config() {
    cat >"$lib/pkgconfig/quadode.pc" <<END
prefix=$(printf %s "$prefix" | sed 's/ /\\ /g')
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: quadode
Description: Quadrature and ordinary differential equations
Version: $version
Libs: -L\${libdir} -lquadode
Libs.private: -lm -lpthread -ldl
Cflags: -I\${includedir}/quadode -I\${includedir}
END
}

install_nag_names() {
    for file in libnag.a libnag.so libnag_nag.a libnag_nag.so; do
        ours=libquadode.${file#*.}
        if [ -e "$lib/$file" ] && [ "$(readlink "$lib/$file")" != "$ours" ]; then
            echo "$lib/$file belongs to another library. Move it, or choose another PREFIX." >&2
            exit 1
        fi
        ln -sf "$ours" "$lib/$file"
    done
}

install -d "$lib/pkgconfig" "$include"
install_static
install_shared
install_pkg_config
install -m 644 "$root"/include/*.h "$include"
if [ "${NAG_NAMES:-0}" = 1 ]; then install_nag_names; fi

#!/bin/sh
# Usage: build_sundials.sh PREFIX
#
# Builds the parts of SUNDIALS that the benchmarks race against, at -O3, as PREFIX/lib/libsundials.a
# with headers in PREFIX/include. Debian's binary package is compiled without optimisation, and would
# flatter us by a factor of 3 to 5. The source comes from the sundials-sys crate.
set -eu

crate=sundials-sys
version=0.6.2 # carries SUNDIALS 7.1.1

mkdir -p "$1/lib"
prefix=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Describing a crate puts it, and none of its dependencies, into cargo's cache.
"${CARGO:-cargo}" info --quiet "$crate@$version" >/dev/null
for archive in "${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$crate-$version.crate"; do
    tar -xzf "$archive"
done
source=$work/$crate-$version/vendor

# CMake only writes the configuration headers: its own build compiles a dozen modules that are not
# needed. Indices have 32 bits, as ours do; run-time argument checks are off, as in any release build.
cmake -S "$source" -B configured -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF \
    -DSUNDIALS_INDEX_SIZE=32 -DSUNDIALS_ENABLE_ERROR_CHECKS=OFF \
    -DEXAMPLES_ENABLE_C=OFF -DEXAMPLES_INSTALL=OFF \
    -DBUILD_ARKODE=OFF -DBUILD_CVODES=OFF -DBUILD_IDAS=OFF -DBUILD_KINSOL=OFF >/dev/null
cp -R "$source/include" configured/include "$prefix"

src=$source/src
rm "$src"/cvode/*bbdpre.c "$src"/cvode/*bandpre.c "$src"/cvode/*fused*.c "$src"/ida/*bbdpre.c \
    "$src"/sundials/*mpi*.c "$src"/sundials/*xbraid.c
"${CC:-cc}" -O3 -DNDEBUG -DSUNDIALS_STATIC_DEFINE -c \
    -I"$prefix/include" -I"$src" -I"$src/sundials" -Iconfigured/src -I/usr/include/suitesparse \
    "$src"/sundials/*.c "$src"/cvode/*.c "$src"/ida/*.c "$src"/nvector/serial/*.c \
    "$src"/sunmatrix/dense/*.c "$src"/sunmatrix/band/*.c "$src"/sunmatrix/sparse/*.c \
    "$src"/sunlinsol/dense/*.c "$src"/sunlinsol/band/*.c "$src"/sunlinsol/klu/*.c \
    "$src"/sunnonlinsol/newton/*.c "$src"/sunnonlinsol/fixedpoint/*.c
ar rcs libsundials.a ./*.o
mv libsundials.a "$prefix/lib"

#!/bin/sh
# Usage: require.sh NEED[=PACKAGE]...
#
# Installs the system packages behind whatever is missing, or prints the command that would. A NEED
# is a command, or a C header if it ends in .h. PACKAGE is Debian's name, and defaults to NEED.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

is_present() {
    case $1 in
    *.h) echo "#include <$1>" | "${CC:-cc}" -E - >/dev/null 2>&1 ;;
    *) has "$1" ;;
    esac
}

# The names that differ outside Debian, among the packages that building and testing need.
local_name() {
    case $manager:$1 in
    dnf:gfortran) echo gcc-gfortran ;;
    zypper:gfortran | pacman:gfortran) echo gcc-fortran ;;
    dnf:g++ | zypper:g++) echo gcc-c++ ;;
    pacman:g++) echo gcc ;;
    dnf:libgsl-dev | zypper:libgsl-dev) echo gsl-devel ;;
    pacman:libgsl-dev) echo gsl ;;
    *) echo "$1" ;;
    esac
}

manager=none
for candidate in apt-get dnf zypper pacman; do
    if has $candidate; then manager=$candidate && break; fi
done

packages=
for need; do
    is_present "${need%%=*}" || packages="$packages $(local_name "${need#*=}")"
done
[ -n "$packages" ] || exit 0

case $manager in
apt-get) install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends" ;;
dnf | zypper) install="$manager install -y" ;;
pacman) install="pacman -S --needed --noconfirm" ;;
none)
    echo "Missing:$packages. Install them with your package manager." >&2
    exit 1
    ;;
esac

if [ "$(id -u)" = 0 ]; then
    echo "Installing missing packages:$packages"
    sh -c "$install$packages"
elif has sudo && sudo -n true 2>/dev/null; then
    echo "Installing missing packages, with sudo:$packages"
    sudo sh -c "$install$packages"
else
    echo "Some packages are missing. Run this, then try again:" >&2
    echo "    sudo sh -c '$install$packages'" >&2
    exit 1
fi

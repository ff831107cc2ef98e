# shellcheck shell=bash
# Sourced by the other scripts: the packages that they need, and how to build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)

# A need is PACKAGE:PROOF: Debian's name, and a program or header that shows it is there.
# shellcheck disable=SC2034
build_needs=(gcc:cc make:make cmake:cmake libc6-dev:stdio.h libgsl-dev:gsl/gsl_rng.h
    libcsv-dev:csv.h libinih-dev:ini.h libpopt-dev:popt.h
    libuchardet-dev:uchardet/uchardet.h libzip-dev:zip.h libexpat1-dev:expat.h
    libfreexl-dev:freexl.h libxlsxwriter-dev:xlsxwriter.h libutf8proc-dev:utf8proc.h)
# shellcheck disable=SC2034
test_needs=(libcmocka-dev:cmocka.h libglpk-dev:glpk.h)

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_present() {
    local package=${1%%:*} proof=${1#*:}
    if has_apt && [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]]; then
        return 0
    fi
    case $proof in
    *.h) cc -E -include "$proof" -x c /dev/null >/dev/null 2>&1 ;;
    -) ! has_apt ;; # elsewhere it is part of another package
    *) command -v "$proof" >/dev/null ;;
    esac
}

install_missing() {
    local need missing=() as_root=()
    for need in "$@"; do
        is_present "$need" || missing+=("${need%%:*}")
    done
    ((${#missing[@]} > 0)) || return 0
    if ! has_apt; then
        echo "Missing packages, by their Debian names: ${missing[*]}" >&2
        echo "Install them with your system's package manager, and run this again." >&2
        return 1
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and there is no sudo. As root, run:" >&2
            echo "  apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable source fails the update, though the packages may come from another.
    "${as_root[@]}" apt-get update -qq >&2 || true
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# fetch_solvers NAME...: Debian 12 has neither HiGHS nor SCIP, so they come from conda-forge, where
# there is micromamba. Each package has a program of its name, which ends up on PATH.
fetch_solvers() {
    local name prefix=$root/build-solvers verb
    PATH=$PATH:$prefix/bin
    for name in "$@"; do
        if command -v "$name" >/dev/null || ! command -v micromamba >/dev/null; then
            continue
        fi
        echo "Installing $name in build-solvers" >&2
        [[ -d $prefix/conda-meta ]] && verb=install || verb=create
        quietly micromamba "$verb" --yes --prefix "$prefix" --channel conda-forge "$name" ||
            echo "Going on without $name." >&2
    done
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# build FOLDER "TARGET..." [CMAKE_OPTION...]
build() {
    local folder=$root/$1 targets
    read -ra targets <<<"$2"
    echo "Building in $1" >&2
    quietly cmake -S "$root" -B "$folder" "${@:3}"
    quietly cmake --build "$folder" --parallel "$cores" --target "${targets[@]}"
}

# shellcheck shell=bash
# What apps/run, tests/run and .ci/run share: the Debian packages, and the build. Source it from bash.
# Everything that it prints goes to standard error, which keeps standard output for the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034  # each script uses the lists that it needs
{
    build_packages=(cmake g++ ninja-build libcli11-dev libeigen3-dev libfmt-dev libhwy-dev libjs-three liblzf-dev
        libnanoflann-dev libocct-data-exchange-dev libpng-dev libpolyclipping-dev libpugixml-dev libspdlog-dev
        libtbb-dev nlohmann-json3-dev)
    test_packages=(chromium libgtest-dev linuxcnc-uspace make parallel)
    bench_packages=(libbenchmark-dev)
    packaging_packages=(dpkg-dev file)
    lint_packages=(clang-format-16 clang-tidy-16 git node-typescript shellcheck)
}

# Installs those of the packages that are missing. Where it cannot, it names them.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        [ -f "$root/build/CMakeCache.txt" ] ||
            echo "This is not Debian. The build needs what these Debian packages hold: $*" >&2
        return
    fi
    local missing=() package as_root=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    [ "$(id -u)" = 0 ] || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    if ! { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >&2 </dev/null; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
}

# build TARGET [CMAKE OPTION...]: brings the target up to date in build/, and is silent if it already is.
build() {
    local target=$1 generator=()
    shift
    mkdir -p "$root/build"
    (
        flock 9  # under make -j, several jobs may find the program stale at once
        if [ ! -f "$root/build/CMakeCache.txt" ]; then
            echo "Building polecut; the first time takes some minutes" >&2
            if command -v ninja >/dev/null; then generator=(-G Ninja); fi
        fi
        local log=$root/build/build.log
        if [ $# -gt 0 ] || { [ ! -f "$root/build/build.ninja" ] && [ ! -f "$root/build/Makefile" ]; }; then
            cmake -S "$root" -B "$root/build" "${generator[@]}" "$@" >"$log" 2>&1 || { cat "$log" >&2; exit 1; }
        fi
        cmake --build "$root/build" --target "$target" --parallel "$(nproc)" >"$log" 2>&1 ||
            { tail -n 60 "$log" >&2; exit 1; }
    ) 9>"$root/build/.lock" </dev/null
}

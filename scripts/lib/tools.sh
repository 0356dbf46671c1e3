# Sourced by the scripts. Installs what is missing into a per-user cache, and puts it on PATH.
# It must run under macOS's bash 3.2, where `set -u` takes an empty array for an unset variable.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
WASM=wasm32-unknown-unknown
CACHE=${DELTAHAT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/deltahat}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$CACHE/target}
export PATH=$CACHE/tools/bin:$CACHE/conda/bin:$CACHE/node/node_modules/.bin:$PATH:$HOME/.cargo/bin
mkdir -p "$CACHE"

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
as_root() { if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi; }

# need_package WHAT PACKAGE…. WHAT is the name to give where there is no apt-get, since the packages are Debian's.
need_package() {
  has apt-get || fail "Install $1, then run this again."
  shift
  say "Installing $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends "$@"
}

has_wasm_target() { has rustc && compgen -G "$(rustc --print target-libdir --target $WASM)/libstd-*" >/dev/null; }

c_tools() {
  case $(uname -s) in
    Darwin) echo "Apple's command line tools (xcode-select --install)" ;;
    MINGW* | MSYS* | CYGWIN*) echo "the Visual Studio C++ build tools" ;;
    *) echo "a C and C++ compiler" ;;
  esac
}

# Rust knows where its linker is, which on Windows is not on PATH.
can_link() { echo 'fn main() {}' | rustc --crate-name probe --out-dir "$CACHE/probe" - 2>/dev/null; }

need_rust() {
  if has rustc; then can_link; else has cc; fi || need_package "$(c_tools)" build-essential
  has_wasm_target && return
  if has rustup && [[ ! -e /usr/lib/rustlib/$WASM/lib/.built-by ]]; then
    say "Adding Rust's wasm32 target"
    rustup target add $WASM && return
    say "rustup could not download it, so Debian's Rust will be used"
  fi
  has apt-get || fail "Install Rust with rustup, then run this again."
  if [[ $(cat /usr/lib/rustlib/$WASM/lib/.built-by 2>/dev/null) != "$(/usr/bin/rustc -V 2>/dev/null || echo none)" ]]; then
    say "Building a wasm32 standard library for Debian's Rust (about a minute)"
    as_root bash scripts/lib/debian-wasm-std.sh
  fi
  export RUSTUP_TOOLCHAIN=/usr
}

has_version() { [[ $("$1" --version 2>/dev/null) == *" $2"* ]]; }

# need_crate PROGRAM VERSION CRATE [FLAGS…]. Unoptimised, because that installs three times as fast.
need_crate() {
  has_version "$1" "$2" && return
  say "Installing $3 $2 (a few minutes, once)"
  # Without a lock file, the newest dependencies may need a newer Rust than this one.
  env -u CARGO_TARGET_DIR CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback \
    cargo install --debug --force --root "$CACHE/tools" --version "$2" "${@:3}"
}

# conda-forge's build takes seconds to install, where compiling takes minutes.
need_trunk() {
  if ! has_version trunk $TRUNK_VERSION && has micromamba; then
    say "Installing Trunk $TRUNK_VERSION from conda-forge"
    micromamba create -y -q -p "$CACHE/conda" --override-channels -c conda-forge trunk=$TRUNK_VERSION ||
      say "micromamba could not install it, so it will be compiled"
  fi
  need_crate trunk $TRUNK_VERSION trunk --locked --no-default-features
}

need_node_packages() {
  has npm || need_package "Node.js 20 or later" nodejs npm
  if ! cmp -s package.json "$CACHE/node/installed.json"; then
    say "Installing the npm packages"
    mkdir -p "$CACHE/node"
    cp package.json "$CACHE/node/"
    npm install --prefix "$CACHE/node" --no-audit --no-fund --no-package-lock
    cp package.json "$CACHE/node/installed.json"
  fi
  [[ -d node_modules ]] || ln -sfn "$CACHE/node/node_modules" node_modules
}

need_build_tools() {
  need_rust
  need_trunk
  need_crate wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli
  need_node_packages
}

# Prints the path of the first of these programs that exists. Each is a name on PATH, or a path.
first_program() {
  local program
  for program; do command -v "$program" && return; done
  return 1
}

find_chromium() {
  first_program chromium chromium-browser google-chrome \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    "${PROGRAMFILES:-}/Google/Chrome/Application/chrome.exe"
}

find_firefox() {
  first_program firefox-esr firefox \
    "/Applications/Firefox.app/Contents/MacOS/firefox" \
    "${PROGRAMFILES:-}/Mozilla Firefox/firefox.exe"
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] || find_chromium >/dev/null || need_package "Chrome or Chromium (or set CHROMIUM to its path)" chromium
  CHROMIUM=${CHROMIUM:-$(find_chromium)}
  export CHROMIUM
}

need_firefox() {
  [[ -n ${FIREFOX:-} ]] || find_firefox >/dev/null || need_package "Firefox (or set FIREFOX to its path)" firefox-esr
  FIREFOX=${FIREFOX:-$(find_firefox)}
  export FIREFOX
}

# WebKitGTK is for Linux. Elsewhere WEBKIT stays unset, and its tests are skipped.
need_webkit() {
  has apt-get || return 0
  { has WebKitWebDriver && has xvfb-run && has xauth; } || need_package "WebKitGTK's WebDriver" webkit2gtk-driver xvfb xauth
  WEBKIT=$(first_program /usr/lib/*/webkit2gtk-4.*/MiniBrowser)
  export WEBKIT
}

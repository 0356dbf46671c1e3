# Sourced by the scripts. Installs what is missing into a per-user cache, and puts it on PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TRUNK_VERSION=0.21.14
BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
WASM=wasm32-unknown-unknown
CACHE=${DELTAHAT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/deltahat}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$CACHE/target}
export PATH=$CACHE/tools/bin:$CACHE/node/node_modules/.bin:$PATH:$HOME/.cargo/bin
mkdir -p "$CACHE"

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
as_root() { if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  has apt-get || fail "Install these with your package manager, then run this again: $*"
  say "Installing $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends "$@"
}

has_wasm_target() { has rustc && compgen -G "$(rustc --print target-libdir --target $WASM)/libstd-*" >/dev/null; }

need_rust() {
  has cc || apt_install build-essential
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

# need_crate PROGRAM VERSION CRATE [FLAGS…]. Unoptimised, because that installs three times as fast.
need_crate() {
  [[ $("$1" --version 2>/dev/null) == *" $2"* ]] && return
  say "Installing $3 $2 (a few minutes, once)"
  env -u CARGO_TARGET_DIR cargo install --debug --force --root "$CACHE/tools" --version "$2" "${@:3}"
}

need_node_packages() {
  has npm || apt_install nodejs npm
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
  need_crate trunk $TRUNK_VERSION trunk --locked --no-default-features
  need_crate wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli
  need_node_packages
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] || has chromium || has google-chrome || apt_install chromium
  CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v google-chrome)}
  export CHROMIUM
}

need_firefox() {
  [[ -n ${FIREFOX:-} ]] || has firefox-esr || has firefox || apt_install firefox-esr
  FIREFOX=${FIREFOX:-$(command -v firefox-esr || command -v firefox)}
  export FIREFOX
}

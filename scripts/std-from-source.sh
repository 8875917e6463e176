#!/bin/bash
# Usage: std-from-source.sh TARGET RUSTC
# Gives that rustc the standard library for TARGET, where `rustup target add` cannot download it.
# rustup's rustc needs its rust-src component, and Debian's the packages rust-web-src, rust-web-llvm and lld-22.
set -euo pipefail
target=$1
export PATH=$(dirname "$2"):$(getconf PATH)
sysroot=$(rustc --print sysroot)
tools=$sysroot/lib/rustlib/$(rustc -vV | sed -n 's/host: //p')/bin
llvm=$(rustc -vV | sed -n 's/LLVM version: \([0-9]*\).*/\1/p')
mkdir -p "$tools"
[ -e "$tools/rust-lld" ] || ln -sf "$(command -v "lld-$llvm")" "$tools/rust-lld"

cd "$(mktemp -d)"
mkdir src && : > src/lib.rs
printf '[package]\nname = "seed"\nversion = "0.0.0"\nedition = "2021"\n' > Cargo.toml
vendor=$(readlink -f "$sysroot/lib/rustlib/src/rust/library")/vendor
sources=()
[ ! -d "$vendor" ] || sources=(--offline --config 'source.crates-io.replace-with="std"' --config "source.std.directory=\"$vendor\"")
# Without embedded bitcode, any later LTO link against this std fails.
RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
  cargo build --release -Zbuild-std=std,panic_abort,panic_unwind --target "$target" "${sources[@]}"

lib=$sysroot/lib/rustlib/$target/lib
rm -rf "$lib" && mkdir -p "$lib"
find "target/$target" \( -name '*.rlib' -o -name '*.rmeta' \) -not -name 'libseed*' -exec cp {} "$lib" \;

import { DOWNLOADED_CRATES } from "@paxc/rust";
import type { LinkedPackage } from "./build-plan.ts";

/** Beside the manifest of each linked package. */
export const SETTINGS_FILE = "paxc-settings.sh";
/** How rustc names the files that we generate. */
export const GENERATED_FILES = "~paxc";
/** Appended to `OUT_DIR`: the file that holds what a build script of the user's asked cargo to watch. */
export const WATCH_LIST = ".paxc-watched";

export function packageSettings({ directory, shownAs, slot }: LinkedPackage, link: string): string {
  const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const shown = shownAs === "." ? "" : shownAs;
  return `home=${quote(directory)}\nremap=${quote(`${slot}/${link}=${shown}`)}\n`;
}

/**
 * Cargo runs every rustc through this. It does what no flag of cargo's can do for one package at a time, and
 * none of it enters cargo's hashes: it keeps this machine's paths out of the output, shows the user's packages
 * their real folder, and gives the bindings to the app alone.
 */
export const RUSTC_WRAPPER = String.raw`#!/bin/sh
[ -z "$PAXC_USER_WRAPPER" ] || set -- "$PAXC_USER_WRAPPER" "$@"
# Cargo and build scripts also ask rustc questions.
[ -n "$CARGO_CRATE_NAME" ] || exec "$@"

set -- "$@" "--remap-path-prefix=$PAXC_ROOT=${GENERATED_FILES}" "--remap-path-prefix=$PAXC_BUILD=${GENERATED_FILES}"
[ "$CARGO_MANIFEST_DIR" = "$PAXC_APP" ] && [ "$CARGO_CRATE_NAME" = "$PAXC_APP_CRATE" ] || unset PAXC_BINDINGS
case $CARGO_MANIFEST_DIR in
"$PAXC_BUILD"/workspace/paxc/*)
  exec "$@" --cap-lints=allow "--remap-path-prefix=${"$"}{CARGO_MANIFEST_DIR#"$PAXC_BUILD"/workspace/}=${GENERATED_FILES}/$CARGO_PKG_NAME" ;;
"$PAXC_BUILD"/workspace/*) ;;
*) exec "$@" "--remap-path-prefix=$CARGO_MANIFEST_DIR=${DOWNLOADED_CRATES}/$CARGO_PKG_NAME-$CARGO_PKG_VERSION" ;;
esac

. "$CARGO_MANIFEST_DIR/${SETTINGS_FILE}"
CARGO_MANIFEST_DIR=$home CARGO_MANIFEST_PATH=$home/Cargo.toml "$@" "--remap-path-prefix=$remap" || exit

previous= folder= suffix=
for argument; do
  case $previous:$argument in
  --out-dir:*) folder=$argument ;;
  -C:extra-filename=*) suffix=${"$"}{argument#*=} ;;
  esac
  previous=$argument
done
output=$folder/$CARGO_CRATE_NAME$suffix
[ -z "$PAXC_BINDINGS$CARGO_BIN_NAME" ] || cp "$output.d" "$PAXC_BUILD/app.d"
case $CARGO_CRATE_NAME in
build_script_*) mv -f "$output" "$folder/paxc-build-script" && cp "$PAXC_BUILD/launch-build-script" "$output" ;;
esac
`;

/**
 * Stands in for a compiled build script of the user's, and runs it in the package's real folder. Cargo would
 * look for the paths that it watches in the generated one, so those are made absolute.
 */
export const BUILD_SCRIPT_LAUNCHER = String.raw`#!/bin/sh
. "$CARGO_MANIFEST_DIR/${SETTINGS_FILE}"
cd "$home" || exit
said=$OUT_DIR.paxc-output
watched=$OUT_DIR${WATCH_LIST}
CARGO_MANIFEST_DIR=$home CARGO_MANIFEST_PATH=$home/Cargo.toml "${"$"}{0%/*}/paxc-build-script" >"$said"
status=$?

: >"$watched"
while IFS= read -r line || [ -n "$line" ]; do
  value=${"$"}{line#*=}
  case $line in
  cargo:rerun-if-changed=/* | cargo::rerun-if-changed=/*) printf 'cargo:rerun-if-changed=%s\n' "$value" >>"$watched" ;;
  cargo:rerun-if-changed=* | cargo::rerun-if-changed=*) printf 'cargo:rerun-if-changed=%s\n' "$home/$value" >>"$watched" ;;
  cargo:rerun-if-env-changed=* | cargo::rerun-if-env-changed=*) printf 'cargo:rerun-if-env-changed=%s\n' "$value" >>"$watched" ;;
  *) printf '%s\n' "$line" ;;
  esac
done <"$said"

# A script that names nothing depends on its whole package, but for what builds write there.
[ -s "$watched" ] || for entry in *; do
  case $entry in
  target | dist | node_modules) ;;
  *) printf 'cargo:rerun-if-changed=%s\n' "$home/$entry" ;;
  esac
done >"$watched"
cat "$watched"
exit $status
`;

import type { AppleSdk } from "@paxc/toolchain";

/** Apple prefixes what a library exports. Shell patterns, of which the first to match decides. */
const OWNERS: readonly (readonly [library: string, patterns: string])[] = [
  ["CoreFoundation", "_CF[A-Z]* _kCF* ___CF*"],
  ["CoreGraphics", "_CG[A-Z]* _kCG*"],
  ["CoreText", "_CT[A-Z]* _kCT*"],
  ["CoreVideo", "_CV[A-Z]* _kCV*"],
  ["QuartzCore", "_CA[A-Z][a-z]* _kCA[A-Z]*"],
  ["Metal", "_MTL*"],
  ["Security", "_Sec[A-Z]* _kSec* _SSL[A-Z]*"],
  ["SystemConfiguration", "_SC[A-Z]* _kSC*"],
  ["Foundation", "_NS[A-Z]*"],
  ["objc", "_objc_* __objc_* _sel_* _class_* _object_* _method_* _ivar_* _protocol_* _property_*"],
  ["iconv", "_iconv _iconv_*"],
];

const STUB_PLATFORMS: Readonly<Record<AppleSdk, string>> = {
  macosx: "macos",
  iphoneos: "ios",
  iphonesimulator: "ios-simulator",
};

/** Beside the linker: what the app's last link took from libSystem, which has no prefix to be known by. */
export const SYSTEM_SYMBOLS = "system-symbols";

/**
 * A linker for a machine without Apple's SDK. It links against empty stubs to learn which symbols are needed,
 * lists each in the stub of the system library that has it, and links again. rustc tells a linker's kind by
 * its name, so this must be called `rust-lld`.
 */
export function stubLinker(sdk: AppleSdk): string {
  const targets = ["arm64", "x86_64"].map((arch) => `${arch}-${STUB_PLATFORMS[sdk]}`).join(", ");
  const owners = OWNERS.map(
    ([library, patterns]) => `  ${patterns.replaceAll(" ", " | ")}) owner=${library} ;;`,
  );
  return String.raw`#!/bin/sh
export LC_ALL=C
stubs=$(mktemp -d) || exit
trap 'rm -rf "$stubs"' EXIT

stub() {
  file=$stubs/lib$1.tbd
  case $1 in
  System | c | m) name=/usr/lib/libSystem.B.dylib ;;
  objc) name=/usr/lib/libobjc.A.dylib ;;
  iconv) name=/usr/lib/libiconv.2.dylib ;;
  *)
    case $1 in Foundation | AppKit) version=C ;; *) version=A ;; esac
    name=/System/Library/Frameworks/$1.framework/${sdk === "macosx" ? "Versions/$version/" : ""}$1
    file=$stubs/$1.framework/$1.tbd
    mkdir -p "$stubs/$1.framework" ;;
  esac
  {
    printf '%s\n' '--- !tapi-tbd' 'tbd-version: 4' 'targets: [${targets}]' "install-name: $name"
    [ ! -s "$stubs/$1.symbols" ] ||
      printf '%s\n' 'exports:' '  - targets: [${targets}]' "    symbols: [$(paste -s -d , "$stubs/$1.symbols")]"
    echo ...
  } >"$file"
}

for library in System c m objc iconv; do stub $library; done
previous=
for argument; do
  case $previous in -framework | -weak_framework) stub "$argument" ;; esac
  previous=$argument
done
set -- "$@" "-L$stubs" "-F$stubs" --error-limit=0

# The linker itself needs this, and says so only when nothing else is missing.
echo dyld_stub_binder >"$stubs/System.symbols"
"$PAXC_LLD" "$@" 2>&1 | sed -n 's/.*error: undefined symbol: //p' | sort -u | while read -r symbol; do
  case $symbol in
${owners.join("\n")}
  *) owner=System ;;
  esac
  echo "$symbol" >>"$stubs/$owner.symbols"
done
[ -z "$PAXC_BINDINGS$CARGO_BIN_NAME" ] || cp "$stubs/System.symbols" "$(dirname "$0")/${SYSTEM_SYMBOLS}"

for list in "$stubs"/*.symbols; do
  library=$(basename "$list" .symbols)
  stub "$library"
  set -- "$@" "$file"
done
"$PAXC_LLD" "$@"
`;
}

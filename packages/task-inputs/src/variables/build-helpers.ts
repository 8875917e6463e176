/** Each also goes by `HOST_CC`, `TARGET_CC` and `CC_<triple>`. */
const C_TOOLS = [
  "CC",
  "CXX",
  "AR",
  "RANLIB",
  "NVCC",
  "CFLAGS",
  "CXXFLAGS",
  "ARFLAGS",
  "RANLIBFLAGS",
  "CXXSTDLIB",
];

const family = (name: string): string[] => [name, `${name}_*`, `HOST_${name}`, `TARGET_${name}`];

/** The variables of the libraries that build scripts call, from their manuals. Their code computes these names. */
export const BUILD_HELPER_VARIABLES: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "cc",
    [
      ...C_TOOLS.flatMap(family),
      ...["CRATE_CC_NO_DEFAULTS", "CROSS_COMPILE", "SDKROOT", "*_DEPLOYMENT_TARGET"],
      ...["WASI_SDK_PATH", "WASI_SYSROOT", "WASM_MUSL_SYSROOT"],
    ],
  ],
  ["cmake", [...family("CMAKE"), "HOST_CMAKE_*", "TARGET_CMAKE_*", "EMCMAKE", "EMMAKE"]],
  ["bindgen", ["BINDGEN_EXTRA_CLANG_ARGS*"]],
  [
    "pkg-config",
    [
      ...family("PKG_CONFIG"),
      ...["HOST_PKG_CONFIG_*", "TARGET_PKG_CONFIG_*", "*_NO_PKG_CONFIG", "*_STATIC", "*_DYNAMIC", "SYSROOT"],
    ],
  ],
  ["system-deps", ["SYSTEM_DEPS_*"]],
]);

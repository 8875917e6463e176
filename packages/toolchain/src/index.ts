export * from "./apple.ts";
export * from "./cargo-json.ts";
export * from "./cargo.ts";
export * from "./chromium.ts";
export * from "./doctor.ts";
export * from "./library-path.ts";
export * from "./rust.ts";
export * from "./search.ts";

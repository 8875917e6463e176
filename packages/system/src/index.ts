export * from "./cache.ts";
export * from "./decode.ts";
export * from "./digest.ts";
export * from "./files.ts";
export * from "./lock.ts";
export * from "./paths.ts";
export * from "./records.ts";
export * from "./run.ts";

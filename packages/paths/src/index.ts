export * from "./absolute.ts";
export * from "./rules.ts";

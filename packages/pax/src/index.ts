// Every command evaluates this entry, so it holds only names and the manifest's model. The large tables are in
// `@paxc/pax/language`, and the encoder is in `@paxc/pax/program`.
export * from "./v0_39/colors.ts";
export * from "./v0_39/crates.ts";
export * from "./v0_39/model/index.ts";
export * from "./v0_39/version.ts";
export * from "./v0_39/predecessor.ts";

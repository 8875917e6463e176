// Loaded in one piece, and only by the commands that read or write a stage's folder.
export { manifestToJson } from "@paxc/pax";
export * from "./cartridge-folder.ts";
export * from "./manifest-folder.ts";
export * from "./stage-folder.ts";

export type * from "./cartridge.ts";

export * from "./v0_39/model/index.ts";

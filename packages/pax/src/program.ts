export { encodeProgram } from "./v0_39/program/index.ts";

// Imported on demand, so that a build with nothing to compile loads none of it.
export { compileNativeLibrary, compileLauncher } from "@paxc/cargo";

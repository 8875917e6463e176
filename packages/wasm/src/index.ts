export { compactWasm } from "./compact.ts";
export { fillOutline } from "./fill-outline.ts";
export { wasmImports } from "./imports.ts";
export { UnknownFeature } from "./instructions.ts";
export { outlineOf } from "./outline.ts";
export { modulesByRenderer } from "./renderers.ts";
export { wasmSizes } from "./sizes.ts";

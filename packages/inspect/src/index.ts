export { editableComponent, formOf, withNode, withTemplate } from "./edits.ts";
export { parseKeystroke } from "./keystroke.ts";
export { explain } from "./origins.ts";
export type * from "./protocol.ts";
export { type Detail, type NodeReport, reportNodes } from "./report.ts";
export { parseSelector } from "./selector.ts";
export { SourceMap } from "./source-map.ts";

export { formatBytes, formatFiles, type FormatFilesResult, type FormatOptions } from "./format-files.ts";

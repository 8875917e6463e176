export { readDocs, type Docs, type ExampleEntry, type PageEntry, type SearchHit } from "./docs.ts";
export { loadDocs } from "./load.ts";
export { loadStarter, type Starter } from "./starters.ts";

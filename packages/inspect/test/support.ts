import { compile } from "@paxc/compiler";
import { SourceMap } from "../src/index.ts";

const RUST = `pax_kit::runnable! { root: crate::App }
#[pax]
#[file("lib.pax")]
pub struct App { pub wide: Property<bool> }
#[pax]
#[inlined(<Dot/> <Dot size=2/>)]
pub struct Pair {}
#[pax]
#[file("dot.pax")]
pub struct Dot { pub size: Property<f64> }
`;

/** An app of three components, whose root has this template. */
export function mapOf(template: string): SourceMap {
  const files = { "src/lib.rs": RUST, "src/lib.pax": template, "src/dot.pax": "" };
  const { analysis } = compile({ files, emit: "manifest" });
  const read = (path: string) => files[path];
  return new SourceMap(analysis, { read, list: () => undefined, realPath: (path) => `/app/${path}` });
}

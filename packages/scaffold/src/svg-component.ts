import { UsageError } from "@paxc/diagnostics";
import { RUST_KEYWORDS } from "@paxc/rust";
import type { SvgOptions } from "@paxc/svg";
import { ancestorsOf, isFile, relativeTo } from "@paxc/system";
import { snakeCase } from "change-case";
import { basename, dirname, join, parse, resolve } from "@paxc/system/path";
import { IN_USE } from "./component.ts";
import { rustString } from "./edit-rust.ts";
import { refusal, withoutAccents } from "./names.ts";
import svgRs from "./templates/component/svg.rs.hbs";

export interface SvgComponent {
  /** By their paths, which start as `out` does. */
  readonly files: readonly (readonly [path: string, text: string])[];
  /** The Rust that adds it to the module of its folder. */
  readonly declarations: readonly string[];
}

/** A component of one of these names would hide what its own files rely on. */
const TAKEN = [...IN_USE, ..."Self Path PathElement StrokeCap StrokeJoin UnitValue Numeric".split(" ")];

/** The name that was asked for, or else one made from the drawing's file name. */
export function svgComponentName(file: string, asked: string | undefined): string {
  if (asked === undefined) {
    const words = withoutAccents(parse(file).name).match(/[a-z\d]+/gi) ?? [];
    const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
    return /^[A-Z]/.test(name) && !TAKEN.includes(name) ? name : `Svg${name}`;
  }
  if (!/^[A-Z]\w*$/.test(asked))
    throw refusal(asked, "a component", "it must start with a capital, and use Latin letters and digits");
  if (TAKEN.includes(asked)) throw refusal(asked, "a component", `Pax or Rust already uses \`${asked}\``);
  return asked;
}

/** The Rust and the template of a converted drawing. Their extensions replace any that `out` has. */
export function svgComponent(
  name: string,
  template: string,
  out: string,
  properties: SvgOptions,
): SvgComponent {
  if (/(^|[\\/])\.{0,2}$/.test(out))
    throw new UsageError(`\`${out}\` is a folder; \`--out\` also takes the files' name, as in src/logo`);
  if (properties.hasColor && name === "Color")
    throw refusal(name, "a component", "its own `color` is Pax's `Color`");
  const { dir, name: stem } = parse(out);
  const [rust, pax] = [join(dir, `${stem}.rs`), join(dir, `${stem}.pax`)];
  const isModuleName = /^[a-z][a-z\d_]*$/.test(stem) && !RUST_KEYWORDS.includes(stem);
  const module = isModuleName ? stem : `${snakeCase(name)}_svg`;
  return {
    files: [
      [rust, svgRs({ ...properties, name, file: rustString(templatePath(resolve(pax))) })],
      [pax, template],
    ],
    declarations: [
      ...(isModuleName ? [] : [`#[path = ${rustString(basename(rust))}]`]),
      `pub mod ${module};`,
      `pub use ${module}::${name};`,
    ],
  };
}

/** Pax looks for a template from the crate's folder and from its `src`, and never beside the Rust file. */
function templatePath(file: string): string {
  const crate = ancestorsOf(dirname(file)).find((folder) => isFile(join(folder, "Cargo.toml")));
  return crate === undefined || dirname(file) === join(crate, "src")
    ? basename(file)
    : relativeTo(crate, file);
}

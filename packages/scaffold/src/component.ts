import { stringAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { resolveIn, type Crate, type Tree } from "@paxc/task-inputs";
import { dirname, join } from "node:path/posix";
import { companionFiles } from "./companions.ts";
import { addToHeader, codeOf } from "./edit-rust.ts";
import { namesOf, refusal, type Names } from "./names.ts";
import { captionOf, parseProperties, type Property } from "./properties.ts";
import componentPax from "./templates/component/component.pax.hbs";
import componentRs from "./templates/component/component.rs.hbs";

export interface ComponentRequest {
  readonly name: string;
  /** Such as `title:String,count:u32`. */
  readonly props?: string | undefined;
  readonly inline?: boolean | undefined;
}

/** A component of one of these names would hide what its own code, or a new app's, relies on. */
export const IN_USE =
  `Text Rectangle Group Button Ellipse Property String Vec Option Result Default Clone Event
  NodeContext ButtonClick Lib Main Pax PaxKit Std Core`.split(/\s+/);

/** The spellings of a name that a component may take. */
export function componentNames(typed: string): Names {
  const refuse = (reason: string) => refusal(typed, "a component", reason);
  if (/[/\\]/.test(typed)) throw refuse("give a name, and choose its project with --project");
  const names = namesOf(typed, "a component");
  if (IN_USE.includes(names.pascal)) throw refuse(`Pax or Rust already uses \`${names.pascal}\``);
  return names;
}

/** Adds the component's module to the crate's root, exports it, and gives it a preview and a test. Doing it again changes nothing. */
export function addComponent(tree: Tree, crate: Crate, request: ComponentRequest): Names {
  const refuse = (reason: string) => refusal(request.name, "a component", reason);
  const names = componentNames(request.name);

  const library = stringAt(crate.table, "lib", "path") ?? "src/lib.rs";
  const rootPath = resolveIn(crate.directory, library);
  const root = tree.read(rootPath);
  if (root === undefined)
    throw new UsageError(`${rootPath} does not exist, so ${crate.name} has no library.`);
  const properties = parseProperties(request.props ?? "");
  const files = Object.entries(
    componentFiles(names, dirname(library), properties, request.inline ?? false),
  ).map(([path, text]) => ({ path: join(crate.directory, path), text }));

  const code = codeOf(root);
  const isMentioned = new RegExp(`\\bmod\\s+${names.snake}\\b|\\b${names.pascal}\\b`).test(code);
  if (isMentioned && files.every(({ path, text }) => tree.read(path) === text)) return names;
  const inTheWay = files.find(({ path, text }) => (tree.read(path) ?? text) !== text);
  if (inTheWay) throw refuse(`${inTheWay.path} already exists`);
  if (isMentioned) throw refuse(`${rootPath} already has \`${names.pascal}\` or a module \`${names.snake}\``);

  for (const { path, text } of files) tree.write(path, text);
  for (const [name, text] of Object.entries(companionFiles(names, properties))) {
    // The user may have written either one first.
    const path = join(crate.directory, name);
    if (tree.read(path) === undefined) tree.write(path, text);
  }
  tree.write(
    rootPath,
    addToHeader(root, [`pub mod ${names.snake};`, `pub use ${names.snake}::${names.pascal};`]),
  );
  return names;
}

/** By their paths in the crate. */
export function componentFiles(
  { snake, pascal }: Names,
  folder: string,
  properties: readonly Property[],
  inline: boolean,
): Record<string, string> {
  const caption = captionOf(properties);
  const template = componentPax({ text: caption ? `{self.${caption.name}}` : `"${pascal}"` });
  const templatePath = join(folder, `${snake}.pax`);
  const rust = componentRs({
    name: pascal,
    properties,
    inlined: inline && template.trimEnd(),
    file: folder === "src" ? `${snake}.pax` : templatePath,
  });
  return { [join(folder, `${snake}.rs`)]: rust, ...(!inline && { [templatePath]: template }) };
}

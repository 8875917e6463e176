import { readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";

const SPECIFIER = /(?<=(?:from |import\(|import )")[^"]+(?=")/g;

/** Bundled libraries whose types show in ours. Users have not installed them, so their declarations are copied. */
const VENDORED = ["parsimmon"];

/** Users' compilers know neither our aliases nor imports that end in `.ts`. */
function resolvable(specifier, importer) {
  const routeTo = (path) => posix.relative(posix.dirname(importer), path).replace(/^(?!\.)/, "./");
  if (VENDORED.includes(specifier)) return routeTo(`types/vendor/${specifier}.cjs`);
  const [scope, name, entry = "index"] = specifier.split("/");
  if (scope === "@paxc") return routeTo(`types/packages/${name}/src/${entry}.js`);
  return specifier.startsWith(".") ? specifier.replace(/\.ts$/, ".js") : specifier;
}

/** The declaration files that package.json's exports name, and all that they import, by path under dist/. */
export async function declarations(root) {
  const { default: ts } = await import("typescript");
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = Object.values(exports).flatMap(({ types }) => types?.replace("./dist/", "") ?? []);
  const sourceOf = (path) => join(root, path.replace(/^types\//, "").replace(/\.d\.ts$/, ".ts"));

  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const program = ts.createProgram(entries.map(sourceOf), {
    ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    ...{ declaration: true, emitDeclarationOnly: true, noCheck: true, rootDir: root },
  });

  const files = new Map(entries.map((path) => [path, ""]));
  // Iterating a Map also visits the entries that are added along the way.
  for (const path of files.keys()) {
    const source = program.getSourceFile(sourceOf(path));
    if (!source)
      throw new Error(`${relative(root, sourceOf(path))} is missing, so ${path} cannot be written`);
    program.emit(source, (_name, text) => {
      const rewritten = text.replace(SPECIFIER, (specifier) => resolvable(specifier, path));
      files.set(path, rewritten);
      for (const specifier of rewritten.match(SPECIFIER)?.filter((name) => /^\..*\.js$/.test(name)) ?? []) {
        const imported = posix.join(posix.dirname(path), specifier).replace(/\.js$/, ".d.ts");
        if (!files.has(imported)) files.set(imported, "");
      }
    });
  }
  for (const name of VENDORED) {
    const read = (file) => readFileSync(join(root, "node_modules/@types", name, file), "utf8");
    files.set(`types/vendor/${name}.d.cts`, `/*\n${read("LICENSE")}*/\n${read("index.d.ts")}`);
  }
  return files;
}

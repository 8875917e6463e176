import type { Module, PathTarget, TypeSymbol } from "../symbol.ts";
import type { Resolver } from "./resolver.ts";

// Every keyword that `r#` can escape; a name is looked up without it.
const KEYWORD =
  /^(?:abstract|as|async|await|become|box|break|const|continue|do|dyn|else|enum|extern|false|final|fn|for|gen|if|impl|in|let|loop|macro|match|mod|move|mut|override|priv|pub|ref|return|static|struct|trait|true|try|type|typeof|unsafe|unsized|use|virtual|where|while|yield)$/;

/**
 * A path for each type that code at a crate's root can name: the shortest within the crate, or else the
 * shortest through its dependencies. A declared path is preferred, since no glob can make it ambiguous.
 */
export function nameableTypes(resolver: Resolver, root: Module): Map<TypeSymbol, string> {
  const paths = new Map<TypeSymbol, string>();
  const starts: [PathTarget | undefined, string][] = [
    [root, "crate"],
    ...Object.keys(root.crate.dependencies)
      .sort()
      .map((name): [PathTarget | undefined, string] => [
        resolver.resolve(root, ["", name]),
        `::${spelt(name)}`,
      ]),
  ];
  const walk = (membersOf: (module: Module) => [string, PathTarget | undefined][]): void => {
    const queue = [...starts];
    const seen = new Set<Module>();
    for (const [target, path] of queue) {
      if (target?.kind === "type" && !paths.has(target)) paths.set(target, path);
      if (target?.kind !== "module" || seen.has(target)) continue;
      seen.add(target);
      for (const [name, member] of membersOf(target)) queue.push([member, `${path}::${spelt(name)}`]);
    }
  };
  walk((module) =>
    [...module.types.keys(), ...module.children.keys()].map((name) => [
      name,
      resolver.visibleMember(module, name, root),
    ]),
  );
  walk(resolver.memberLister(root));
  return paths;
}

function spelt(name: string): string {
  return KEYWORD.test(name) ? `r#${name}` : name;
}

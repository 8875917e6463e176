import { didYouMean, type Span } from "@paxc/diagnostics";
import { DEFAULT_ENGINE_PATH, type RouteBranchDescriptor } from "@paxc/pax";
import { argumentsOf, attributeOf, stringValue, type Attribute, type TypeDeclaration } from "@paxc/rust";
import type { PaxRole, PaxType } from "../analysis.ts";

type Report = (span: Span, message: string, hint?: string) => void;
type Settings = Pick<PaxType, "role" | "custom" | "hasHelpers" | "engineImportPath" | "routeBranch">;

const ROLE_ATTRIBUTES = ["file", "svg", "inlined", "primitive"];

const EXAMPLES: Readonly<Record<string, string>> = {
  file: "card.pax",
  svg: "logo.svg",
  primitive: "crate::CardInstance",
  engine_import_path: "pax_engine",
};

/** What the attributes beside `#[pax]` say. */
export function settingsOf(declaration: TypeDeclaration, report: Report): Settings {
  const [enginePath, routeBranch, init] = ["engine_import_path", "route_branch", "init"].map((name) =>
    attributeOf(declaration, name),
  );
  if (init && !attributeOf(declaration, "main")) {
    const hint = `write \`pax_kit::runnable! { root: ${declaration.name}, init: ${init.input?.text ?? "…"} }\``;
    report(init.span, "`#[init]` has no meaning without `#[main]`", hint);
  }
  return {
    role: roleOf(declaration, report),
    custom: argumentsOf(attributeOf(declaration, "custom")?.input, "=").map(({ key }) => key.text),
    hasHelpers: attributeOf(declaration, "has_helpers") !== undefined,
    engineImportPath: (enginePath && stringIn(enginePath, report)) ?? DEFAULT_ENGINE_PATH,
    routeBranch: routeBranch && routeBranchIn(routeBranch, report),
  };
}

function roleOf(declaration: TypeDeclaration, report: Report): PaxRole {
  const data = { kind: declaration.kind === "enum" ? "enum" : "struct" } as const;
  const given = (declaration.attributes ?? []).filter(({ name }) => ROLE_ATTRIBUTES.includes(name));
  // Of two of one kind, the last counts.
  const chosen = given.findLast(({ name }) => name === given[0]!.name);
  if (!chosen) return data;
  for (const { name, span } of given.filter(({ name }) => name !== chosen.name)) {
    report(
      span,
      `\`${declaration.name}\` has both \`#[${chosen.name}]\` and \`#[${name}]\``,
      "keep one of them",
    );
  }
  const { start, end } = chosen.input ?? chosen.span;
  if (chosen.name === "inlined") {
    if (chosen.input) return { kind: "component", template: { kind: "inlined", span: { start, end } } };
    report(chosen.span, "`#[inlined]` has no template", "write it in parentheses: `#[inlined(<Group/>)]`");
    return data;
  }
  const path = stringIn(chosen, report);
  if (path === undefined) return data;
  if (chosen.name === "primitive") return { kind: "primitive", instancePath: path };
  return {
    kind: "component",
    template: { kind: chosen.name === "svg" ? "svg" : "file", path, span: { start, end } },
  };
}

function stringIn({ name, span, input }: Attribute, report: Report): string | undefined {
  const value = stringValue(input?.text);
  if (value === undefined) {
    report(
      input?.text ? input : span,
      `\`#[${name}]\` takes a string`,
      `write it as \`#[${name}("${EXAMPLES[name]}")]\``,
    );
  }
  return value;
}

function routeBranchIn({ input }: Attribute, report: Report): RouteBranchDescriptor {
  const branch = { path_property: "path", default_property: "default", modal: false };
  for (const { key, value } of argumentsOf(input, "=")) {
    if (key.text === "path" || key.text === "default") {
      const property = stringValue(value?.text);
      if (property) branch[`${key.text}_property`] = property;
      else
        report(
          value ?? key,
          `\`${key.text}\` takes the name of a property, in quotes`,
          `write \`${key.text} = "${key.text}"\``,
        );
    } else if (key.text === "modal") {
      branch.modal = value?.text === "true";
      if (!branch.modal && value?.text !== "false") report(value ?? key, "`modal` takes `true` or `false`");
    } else {
      const hint =
        didYouMean(key.text, ["path", "default", "modal"]) ?? "it takes `path`, `default` and `modal`";
      report(key, `\`#[route_branch]\` has no option \`${key.text}\``, hint);
    }
  }
  return branch;
}

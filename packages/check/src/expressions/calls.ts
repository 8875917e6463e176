// `Scope::name(…)` calls a function if the engine has registered one, and otherwise makes an enum's variant.
import { meaning, NameIndex, replacing, suggestName } from "@paxc/diagnostics";
import {
  api,
  COLOR,
  COLOR_FUNCTIONS,
  type Part,
  type Signature,
  type Type,
  UNKNOWN,
} from "@paxc/pax/language";
import { perObject } from "@paxc/rust";
import type { Call, ColorCall, EnumLiteral, Word } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { methodsByName } from "../names.ts";
import { counted } from "../types/describe.ts";
import { namespacesNamed, typeNames, type Namespace } from "../types/namespaces.ts";
import { expectValue, nameHint } from "./expect.ts";
import { enumBehind } from "./hints.ts";
import { partOf, type Site } from "./infer.ts";

type Arguments = readonly Required<Part>[];

export function typeOfColorCall({ space, args }: ColorCall, site: Site): Type {
  const given = args.map((argument) => partOf(argument, site));
  checkArguments(site.context, space, space.text, COLOR_FUNCTIONS.get(space.text)!, given);
  return COLOR;
}

export function typeOfCall(call: Call | EnumLiteral, site: Site): Type {
  const { context } = site;
  const args = (call.args ?? []).map((argument) => partOf(argument, site));
  const [scope, name] = call.path.slice(-2) as [Word, Word];
  const path = `${scope.text}::${name.text}`;
  // Pax finds the last two names of a longer path only in an expression, and only before parentheses.
  if (call.path.length > 2 && (call.kind === "enum" || !call.args)) {
    const span = { start: call.path[0]!.span.start, end: name.span.end };
    const message = `a path has two names here, so Pax does not read this as \`${path}\``;
    context.report("unknown-type", call.path[0]!.span, message, { hint: replacing("write", path, { span }) });
    return UNKNOWN;
  }

  const namespaces = namespacesNamed(scope.text, context);
  const callable = namespaces.find(({ isRegistered, functions }) => isRegistered && functions.has(name.text));
  if (callable) {
    const signature = callable.functions.get(name.text)!;
    checkArguments(context, name, path, signature, args);
    return signature.result(args.map(({ type }) => type));
  }
  if (namespaces.some(({ isOpen }) => isOpen)) return UNKNOWN;

  const declared = namespaces.find(({ declared }) => declared?.variants?.().has(name.text))?.declared;
  if (declared) {
    checkArguments(context, name, path, declared.variants!().get(name.text)!, args);
    return { kind: "enum", name: scope.text, declared, variant: { name: name.text, args } };
  }
  if (namespaces[0]) reportMember(context, scope, name, namespaces[0]);
  else reportType(scope, site);
  return UNKNOWN;
}

function checkArguments(
  context: Context,
  name: Word,
  path: string,
  signature: Signature,
  args: Arguments,
): void {
  const { parameters, required = parameters.length, declaration } = signature;
  if (args.length < required || args.length > parameters.length) {
    const wanted = `${required < parameters.length ? "at most " : ""}${counted(parameters.length, "argument")}`;
    return context.report(
      "wrong-argument-count",
      name.span,
      `\`${path}\` takes ${wanted}, but is given ${args.length}`,
      {
        hint:
          parameters.length > 0
            ? `it takes \`(${parameters.map(({ name }) => name).join(", ")})\``
            : undefined,
        related: [context.project.note(declaration, `\`${path}\` is declared here`)],
      },
    );
  }
  args.forEach((argument, at) =>
    expectValue(context, argument, parameters[at]!, { subject: `\`${path}\``, declaration }),
  );
}

export function reportType(name: Word, { context, property }: Site): void {
  const expected = enumBehind(property)?.name;
  const hint =
    name.text === "Self"
      ? replacing("write", context.owner.name)
      : (suggestName(name.text, expected?.endsWith(name.text) ? [] : typeNames(context.project)) ??
        (expected && meaning(expected)));
  context.report("unknown-type", name.span, `there is no type \`${name.text}\``, { hint });
}

const membersOf = perObject(
  ({ declared, functions }: Namespace) =>
    new NameIndex([...(declared?.variants?.().keys() ?? []), ...functions.keys()]),
);

function reportMember(
  context: Context,
  { text: scope, span: scopeSpan }: Word,
  name: Word,
  namespace: Namespace,
): void {
  const { declared, type } = namespace;
  const related = [context.project.note(declared?.declaration, `\`${scope}\` is declared here`)];
  const method = type && methodsByName(type).get(name.text);
  if (method?.name === name.text) {
    return context.report("unknown-function", name.span, `templates cannot call \`${scope}::${name.text}\``, {
      hint: method.isHelper
        ? `the engine registers a type's helpers only if the app uses the type; make \`${scope}\` the type of a property`
        : "a helper is a `pub fn` without `self`, in an `impl` marked `#[helpers]`, of a type marked `#[has_helpers]`",
      related: [context.project.note({ file: method.module.file, span: method.span }, "it is declared here")],
    });
  }
  if (declared?.isLayer && api.PAINT.variants!().has(name.text)) {
    const hint = replacing("write", `Paint::${name.text}`, {
      span: { start: scopeSpan.start, end: name.span.end },
      isCertain: true,
    });
    return context.report("unknown-variant", name.span, `\`${scope}\` has no variant \`${name.text}\``, {
      hint,
    });
  }
  const names = membersOf(namespace);
  if (declared?.variants?.().size && declared.value.kind !== "struct") {
    const hint = nameHint(name.text, names, "the variants");
    return context.report("unknown-variant", name.span, `\`${scope}\` has no variant \`${name.text}\``, {
      hint,
      related,
    });
  }
  const hint = nameHint(name.text, names, "the functions");
  context.report("unknown-function", name.span, `\`${scope}\` has no function \`${name.text}\``, {
    hint,
    related,
  });
}

import { LIFECYCLE_EVENTS } from "@paxc/pax/language";
import {
  parsePath,
  parseType,
  type FunctionDeclaration,
  type ImplDeclaration,
  type Module,
  type TypeSyntax,
} from "@paxc/rust";
import type { PaxType } from "../analysis.ts";
import { type SettingsBlockElement, tokenOf } from "@paxc/pax";

/** The handlers that a component gets from its methods' names, for the events that `@settings` leaves unbound. */
export function implicitHandlers(
  type: PaxType,
  settings: readonly SettingsBlockElement[],
): SettingsBlockElement[] {
  const bound = new Set(
    settings.flatMap((setting) => ("Handler" in setting ? [setting.Handler[0].token_value] : [])),
  );
  const methods = type.methods.filter(
    (method) => takesOnlyContext(method) && isSeenByPax(type, method.module, method.impl),
  );
  return LIFECYCLE_EVENTS.flatMap((event): SettingsBlockElement[] => {
    const name = [`on_${event}`, event].find((candidate) =>
      methods.some((method) => method.name === candidate),
    );
    return name && !bound.has(event) ? [{ Handler: [tokenOf(event), [tokenOf(name)]] }] : [];
  });
}

function takesOnlyContext({ visibility, receiver, parameters }: FunctionDeclaration): boolean {
  if (visibility !== "public" || !receiver || parameters.length !== 1) return false;
  let type: TypeSyntax = parseType(parameters[0]!.type.text);
  while (type.kind === "reference") type = type.to;
  return type.kind === "path" && type.path.at(-1) === "NodeContext";
}

/**
 * Pax looks only in the component's own file, tells that file's module from its place under `src/`, and
 * follows no import. A method that it overlooks never runs under pax-cli, so it must not run here.
 */
function isSeenByPax(type: PaxType, module: Module, impl: ImplDeclaration): boolean {
  if (module.file !== type.module.file) return false;
  const here = supposedPath(type, module);
  const written = parsePath(impl.selfType.text) ?? [];
  if (written.length === 1 && written[0] === type.name && here.join("::") === type.modulePath) return true;
  const path = written[0] === "crate" ? [] : here;
  for (const segment of written) {
    if (segment === "super") path.length = Math.max(1, path.length - 1);
    else if (segment !== "self") path.push(segment);
  }
  return path.join("::") === type.typeId._type_id;
}

function supposedPath(type: PaxType, module: Module): string[] {
  let top = module;
  while (top.parent && top.declaration?.body) top = top.parent;
  const inline = module.path.slice(top.path.length);
  const declared = type.modulePath.split("::");
  const parts = module.file.replace(/\.rs$/, "").split("/");
  if (!parts.slice(0, -1).includes("src")) return [...declared, ...inline];
  const below = parts.slice(parts.lastIndexOf("src", -2) + 1);
  if (["lib", "main", "mod"].includes(below.at(-1)!)) below.pop();
  return [declared[0]!, ...below, ...inline];
}

import type { PaxField, PaxType } from "@paxc/analysis";
import { declaredName, identifier, isIdentifier, path, type Rust, stringLiteral } from "../rust/text.ts";
import { ALLOW_DEPRECATED, hasDeprecatedParts } from "./deprecation.ts";
import { isPlainlyHandler } from "./handlers.ts";
import type { Setter } from "./usage.ts";
import type { PathResolver } from "./path-resolver.ts";

interface Subject {
  readonly attributes: Rust | undefined;
  readonly type: Rust;
  readonly id: Rust;
}

/** One table of paxc-runtime, short of its name. */
export type Binding = Subject &
  (
    | {
        readonly kind: "component";
        readonly instance: Rust;
        readonly properties: readonly Rust[];
        readonly handlers: readonly Rust[];
        /** By default, the engine's cascade for every property. */
        readonly setters?: readonly { kind: Setter; name: Rust; shortcut: Rust | undefined }[];
      }
    | {
        readonly kind: "block";
        readonly fields: readonly { kind: "property" | "still" | "plain"; name: Rust }[];
      }
    | { readonly kind: "helpers" }
  );

export type BindingKind = Binding["kind"];

const NOT_SNAKE_CASE = /\p{Lu}|[^_]__+[^_]/u;
const COMPONENT_INSTANCE = path(["paxc_runtime", "engine", "ComponentInstance"]);

/** The fields that templates can set. */
export function settableFields(type: PaxType): readonly PaxField[] {
  return type.fields.filter((field) => !field.isRustOnly && !/^[([&*<]|^fn\b/.test(field.type.text));
}

export function canBind(type: PaxType, paths: PathResolver): boolean {
  return type.generics.length === 0 && paths.routeTo(type) !== undefined;
}

export function plainHandlersOf(type: PaxType, paths: PathResolver): string[] {
  return type.methods
    .filter((method) => isPlainlyHandler(method) && paths.sees(method.visibility, method.module))
    .map((method) => method.name);
}

/** `type` must pass {@link canBind}. */
export function describe(
  kind: BindingKind,
  type: PaxType,
  paths: PathResolver,
  handlers: readonly string[] = [],
): Binding {
  const subject: Subject = {
    attributes: hasDeprecatedParts(type) ? ALLOW_DEPRECATED : undefined,
    type: path([...paths.rootOf(type.crate), ...paths.routeTo(type)!]),
    id: stringLiteral(type.typeId._type_id),
  };
  const fields = settableFields(type).filter(
    (field) => paths.sees(field.visibility, type.module) && field.mentions.every((it) => paths.seesType(it)),
  );
  switch (kind) {
    case "component":
      return {
        kind,
        ...subject,
        // A function is named after each handler.
        ...(handlers.some((name) => NOT_SNAKE_CASE.test(name)) && {
          attributes: `${subject.attributes ?? ""}#[allow(non_snake_case)]` as Rust,
        }),
        instance: instanceOf(type, paths),
        properties: fields.filter((field) => field.isPropertyWrapped).map(({ name }) => declaredName(name)),
        handlers: [...new Set(handlers.filter(isIdentifier).map(identifier))].sort(),
      };
    case "block":
      return {
        kind,
        ...subject,
        fields: fields.map((field) => ({
          kind: field.isPropertyWrapped ? "property" : "plain",
          name: declaredName(field.name),
        })),
      };
    case "helpers":
      return { kind, ...subject };
  }
}

/** The segments of a primitive's instance path, and whether they start at the root of its own crate. */
export function instancePathOf(type: PaxType): { segments: string[]; isInOwnCrate: boolean } | undefined {
  if (type.role.kind !== "primitive") return undefined;
  const segments = type.role.instancePath.split("::").map((segment) => segment.trim());
  if (segments[0] === "") segments.shift();
  const ownNames = ["crate", type.crate.libName, type.typeId._type_id.split("::")[0]];
  return { segments, isInOwnCrate: ownNames.includes(segments[0]) };
}

function instanceOf(type: PaxType, paths: PathResolver): Rust {
  const instance = instancePathOf(type);
  if (!instance) return COMPONENT_INSTANCE;
  const { segments, isInOwnCrate } = instance;
  if (isInOwnCrate) return path([...paths.rootOf(type.crate), ...segments.slice(1)]);
  // Pax reads any other path where the root is declared.
  return path(segments[0]! in type.crate.dependencies ? segments : ["super", ...segments]);
}

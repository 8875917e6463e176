import type { ExpressionOrigin } from "@paxc/analysis";
import {
  type ComponentDefinition,
  type PaxExpression,
  type SettingElement,
  type SettingsBlockElement,
  tokenOf,
  unknownTypeId,
  type ValueDefinition,
} from "@paxc/pax";
import { entryOf } from "@paxc/rust";
import { commentText, type Rust } from "../rust/text.ts";
import render from "./closures.hbs";

interface Site {
  readonly origin: ExpressionOrigin;
  readonly isPaint: boolean;
  /** The engine's form of its number, which is filled in once all sites are known. */
  readonly number: { U32: number };
}

interface Closure {
  readonly body: Rust;
  readonly parameterized: PaxExpression;
  readonly takesInputs: boolean;
  readonly sites: Site[];
}

const placeOf = ({ file, line }: ExpressionOrigin) => `${file}:${line}`;

/** The program's closures, each of them once, and the places that call them. */
export class Closures {
  readonly #closures = new Map<string, Closure>();

  /** Gives the site's number. */
  add(closure: Omit<Closure, "sites">, site: Omit<Site, "number">): Site["number"] {
    const key = closure.body + JSON.stringify(closure.parameterized);
    const number = { U32: 0 };
    entryOf(this.#closures, key, () => ({ ...closure, sites: [] })).sites.push({ ...site, number });
    return number;
  }

  /** Numbers the sites, and gives the table that `paxc_runtime::compiled` reads from the program. */
  finish(): ComponentDefinition {
    const closures = [...this.#closures.values()];
    closures.flatMap(({ sites }) => sites).forEach(({ number }, at) => (number.U32 = at));
    const setting = (name: string, value: ValueDefinition): SettingElement => ({
      Setting: [tokenOf(name), value],
    });
    const settings = closures.map(({ parameterized, sites }): SettingsBlockElement => {
      const elements = [
        setting("", { Expression: { expression: parameterized, dependencies: [] } }),
        ...sites.map(({ origin, isPaint }) => setting(placeOf(origin), { LiteralValue: { Bool: isPaint } })),
      ];
      return { SelectorBlock: [tokenOf(""), { explicit_type_pascal_identifier: null, elements }] };
    });
    return {
      ...{ type_id: unknownTypeId(), module_path: "", settings, template: null, timelines: [] },
      ...{ is_main_component: false, is_primitive: false, is_struct_only_component: true },
      ...{ primitive_instance_import_path: null, route_branch: null },
    };
  }

  toRust(hasEasingThemes: boolean, attributes: Rust | undefined): string {
    const closures = [...this.#closures.values()].map(({ body, takesInputs, sites }, at) => {
      const { origin } = sites[0]!;
      const others = sites.length > 1 ? ` (and ${sites.length - 1} more)` : "";
      return {
        name: `expression_${at}`,
        origin: commentText(`${placeOf(origin)}${others}: ${origin.text}`),
        parameter: takesInputs ? "it" : "_",
        body,
      };
    });
    return render({ closures, hasEasingThemes, attributes });
  }
}

const ORIGIN = /^ {4}\/\/ At (.*?):(\d+)\b.*$/gm;

/** What rustc makes of the bindings does not depend on where their expressions stand. */
export function withoutOrigins(bindings: string): string {
  return bindings.replace(ORIGIN, "");
}

/** Where the closure on a line of the bindings was written, if the line is in one. */
export function originOfLine(bindings: string, line: number): { file: string; line: number } | undefined {
  const above = bindings
    .split("\n")
    .slice(Math.max(line - 3, 0), line)
    .join("\n");
  const [, file, number] = [...above.matchAll(ORIGIN)][0] ?? [];
  return file === undefined ? undefined : { file, line: Number(number) };
}

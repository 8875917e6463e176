import type { Span } from "@paxc/diagnostics";
import { endsInPosition, printExpression, printValue } from "../print/values.ts";
import type * as Tree from "../tree/index.ts";
import { block, braces, fill, indent, needsLines, verbatim } from "./page.ts";

type Entry =
  Tree.Setting | Tree.Track | Tree.Keyframe | Tree.GradientShape | Tree.GradientStop | Tree.Comment;

/** An operand, with the operator before it and its prefixes. */
interface Term {
  readonly operator: string;
  readonly prefixes: string;
  readonly text: string;
  readonly last: Tree.Expression;
}

export class ValueFormatter {
  readonly #source: string;
  /** Commas are added and dropped as Pax does, unless that would change how the template is read. */
  readonly #keepsCommas: boolean;

  constructor(source: string, keepsCommas: boolean) {
    this.#source = source;
    this.#keepsCommas = keepsCommas;
  }

  written({ span }: { readonly span: Span }): string {
    return verbatim(this.#source.slice(span.start, span.end).trim());
  }

  value(value: Tree.Value | Tree.TransitionTimeline): string {
    switch (value.kind) {
      case "braced": {
        const { comment, expression } = value;
        const lead = comment ? verbatim(comment.text) + (comment.text.startsWith("//") ? "\n" : " ") : "";
        return `{${lead}${this.expression(expression)}}`;
      }
      case "reference":
        return printValue(value);
      case "gradient":
        return `@gradient ${this.entries(value.entries)}`;
      case "inline-timeline":
      case "transition-timeline":
        return `@timeline ${this.entries(value.entries)}`;
      default:
        return this.expression(value);
    }
  }

  entries(entries: readonly Entry[]): string {
    return braces(entries.map((entry, at) => this.entry(entry, entries[at + 1])));
  }

  entry(entry: Entry, next?: Entry): string {
    switch (entry.kind) {
      case "comment":
        return verbatim(entry.text);
      case "setting":
        return `${this.#key(entry.name)} ${this.value(entry.value)},`;
      case "track":
        return `${this.#key(entry.name)} ${this.entries(entry.entries)}`;
      case "shape":
        return `${entry.name.text}: ${this.entries(entry.entries)},`;
      case "stop":
        return `${this.value(entry.position)}: ${this.value(entry.color)},`;
      case "keyframe": {
        // After a comma, a capitalised name would be read as the easing curve.
        const isAmbiguous = next?.kind === "setting" && /^[A-Z]/.test(next.name.text);
        const end = entry.easing ? `, ${entry.easing.text},` : isAmbiguous ? "" : ",";
        return `${this.value(entry.marker)}: ${this.value(entry.value)}${end}`;
      }
    }
  }

  expression(node: Tree.Expression): string {
    const all = (parts: readonly Tree.Expression[]) => parts.map((part) => this.expression(part));
    switch (node.kind) {
      case "number":
      case "boolean":
      case "named-color":
      case "string":
        return verbatim(printExpression(node));
      case "range":
        return this.written(node);
      case "option":
      case "variable":
        return this.#tight(node);
      case "color":
      case "color-call": {
        const channels = all(node.kind === "color" ? node.channels : node.args);
        return `${node.space.text}(${channels.join(needsLines(channels) ? ",\n" : ", ")})`;
      }
      case "enum":
      case "call":
        return call(
          node.path.map(({ text }) => text),
          node.args && all(node.args),
        );
      case "tuple":
      case "tuple-expression":
        return sequence("(", all(node.items), ")");
      case "list-expression":
        return sequence("[", all(node.items), "]");
      case "list":
        return this.#list(node);
      case "object":
      case "object-expression":
        return this.#object(node);
      case "group":
        return `(${this.expression(node.inner)})${node.unit?.text ?? ""}`;
      case "prefix":
      case "infix":
      case "ternary":
        return chain(this.#termsOf(node));
    }
  }

  /** `name:` or `name=`. */
  #key({ text, span }: Tree.Word): string {
    return text + /[:=]/.exec(this.#source.slice(span.end, span.end + 1000))![0];
  }

  /** These stay as they are if Pax's formatter, which takes every space out of them, has been there. */
  #tight(node: Tree.Variable | Tree.OptionLiteral): string {
    const written = this.written(node);
    return /[\s\uFDD0]/.test(written) ? verbatim(printExpression(node)) : written;
  }

  #list(list: Tree.ListLiteral): string {
    const items: string[] = [];
    const joined = new Set(this.#keepsCommas ? list.withoutComma : []);
    for (const [at, item] of list.items.entries()) {
      items.push((joined.has(at - 1) ? `${items.pop()} ` : "") + this.value(item));
    }
    return sequence("[", items, "]");
  }

  #object(node: Tree.ObjectLiteral | Tree.ObjectExpression): string {
    const comma = this.#keepsCommas ? "," : "";
    const lines = (node.kind === "object" ? node.entries : node.fields).map((entry) => {
      if (entry.kind === "comment") return verbatim(entry.text);
      if (entry.kind === "setting") return `${this.#key(entry.name)} ${this.value(entry.value)}${comma}`;
      // Pax takes a space before the colon for part of the name, and cannot read one after `pair.0`.
      const key = this.written({ span: { start: entry.name.span.start, end: entry.value.span.start } });
      return `${key} ${this.expression(entry.value)}${endsInPosition(entry.value) ? "," : comma}`;
    });
    return (node.type ? `${node.type.text} ` : "") + braces(lines);
  }

  /** A run of ordinary operators breaks as one. A ternary and a `??` each break by themselves. */
  #termsOf(node: Tree.Prefix | Tree.Infix | Tree.Ternary): Term[] {
    const whole = (operator: string, part: Tree.Expression, prefixes = ""): Term => {
      return { operator, prefixes, text: this.expression(part), last: part };
    };
    if (node.kind === "ternary")
      return [whole("", node.condition), whole("?", node.whenTrue), whole(":", node.whenFalse)];
    if (node.kind === "infix" && node.operator.text === "??")
      return [whole("", node.left), whole("??", node.right)];
    const terms: Term[] = [];
    const add = (operator: string, part: Tree.Expression, prefixes = ""): void => {
      if (part.kind === "prefix") return add(operator, part.operand, prefixes + part.operator.text);
      if (part.kind !== "infix") return void terms.push(whole(operator, part, prefixes));
      add(operator, part.left, prefixes);
      add(part.operator.text, part.right);
    };
    add("", node);
    return terms;
  }
}

function chain(terms: readonly Term[]): string {
  const isBroken = needsLines(terms.flatMap(({ operator, prefixes, text }) => [operator, prefixes, text]));
  const pieces = terms.map(({ operator, prefixes, text }, at) => {
    if (at === 0) return prefixes + text;
    const term = `${operator} ${prefixes}${text}`;
    return endsInPosition(terms[at - 1]!.last) ? term : isBroken ? `\n${indent(term)}` : ` ${term}`;
  });
  return pieces.join("");
}

function sequence(open: string, items: readonly string[], close: string): string {
  return needsLines(items) ? block(open, [items.join(",\n")], close) : open + fill(items, ",") + close;
}

function call(path: readonly string[], args: readonly string[] | null): string {
  const name = path.join("::");
  if (!args) return name;
  const list = needsLines(args) ? args.join(",\n") : fill(args, ",");
  return `${name}(${needsLines([...path, list]) ? `\n${indent(list)}` : list})`;
}

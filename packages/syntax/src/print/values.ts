import type {
  Accessor,
  Comment,
  Expression,
  Field,
  GradientShape,
  GradientStop,
  Keyframe,
  ListLiteral,
  Setting,
  Track,
  TransitionTimeline,
  Value,
  Word,
} from "../tree/index.ts";
import { braceBlock, indented } from "./layout.ts";

type Entry = Setting | Field | Track | Keyframe | GradientShape | GradientStop | Comment;

/** `indent` is that of the line on which the value starts. */
export function printValue(value: Value | TransitionTimeline, indent = ""): string {
  switch (value.kind) {
    case "braced": {
      const { comment } = value;
      const lead = comment
        ? comment.text + (comment.text.startsWith("//") ? `\n${indented(indent)}` : " ")
        : "";
      return `{${lead}${printExpression(value.expression, indent)}}`;
    }
    case "reference":
      return withReceiver(value);
    case "gradient":
      return `@gradient ${printEntries(value.entries, indent)}`;
    case "inline-timeline":
    case "transition-timeline":
      return `@timeline ${printEntries(value.entries, indent)}`;
    default:
      return printExpression(value, indent);
  }
}

export function printExpression(node: Expression, indent = ""): string {
  const print = (part: Expression): string => printExpression(part, indent);
  const all = (parts: readonly Expression[]): string => parts.map(print).join(", ");
  switch (node.kind) {
    case "number":
      return node.digits + (node.unit?.text ?? "");
    case "string":
      return `"${node.text}"`;
    case "boolean":
      return String(node.value);
    case "named-color":
      return node.name;
    case "color":
      return `${node.space.text}(${all(node.channels)})`;
    case "color-call":
      return `${node.space.text}(${all(node.args)})`;
    case "option":
      return node.value ? `Some(${print(node.value)})` : "None";
    case "enum":
    case "call":
      return node.path.map(({ text }) => text).join("::") + (node.args ? `(${all(node.args)})` : "");
    case "tuple":
    case "tuple-expression":
      return `(${all(node.items)})`;
    case "list":
      return printList(node, indent);
    case "list-expression":
      return `[${all(node.items)}]`;
    case "object":
      return typePrefix(node.type) + printEntries(node.entries, indent);
    case "object-expression":
      return typePrefix(node.type) + printEntries(node.fields, indent);
    case "prefix":
      return node.operator.text + print(node.operand);
    case "infix":
      return `${spaced(node.left, indent)}${node.operator.text} ${print(node.right)}`;
    case "ternary":
      return `${spaced(node.condition, indent)}? ${spaced(node.whenTrue, indent)}: ${print(node.whenFalse)}`;
    case "group":
      return `(${print(node.inner)})${node.unit?.text ?? ""}`;
    case "range":
      return `${print(node.from)}..${print(node.to)}`;
    case "variable":
      return (
        (node.global ? "$" : "") +
        withReceiver(node) +
        node.accessors.map((part) => printAccessor(part, indent)).join("")
      );
  }
}

/** An expression and the space after it, which Pax cannot read after `pair.0`. */
export function spaced(node: Expression, indent: string): string {
  return printExpression(node, indent) + (endsInPosition(node) ? "" : " ");
}

export function endsInPosition(node: Expression): boolean {
  if (node.kind === "infix") return endsInPosition(node.right);
  if (node.kind === "prefix") return endsInPosition(node.operand);
  if (node.kind === "ternary") return endsInPosition(node.whenFalse);
  if (node.kind === "range") return endsInPosition(node.to);
  return node.kind === "variable" && node.accessors.at(-1)?.kind === "position";
}

function printAccessor(accessor: Accessor, indent: string): string {
  switch (accessor.kind) {
    case "member":
      return `.${accessor.name.text}`;
    case "position":
      return `.${accessor.position.digits}`;
    case "index":
      return `[${printExpression(accessor.index, indent)}]`;
  }
}

function printList({ items, withoutComma }: ListLiteral, indent: string): string {
  const bare = new Set(withoutComma);
  const separator = (index: number): string =>
    index === items.length - 1 ? "" : bare.has(index) ? " " : ", ";
  return `[${items.map((item, index) => printValue(item, indent) + separator(index)).join("")}]`;
}

export function printEntries(entries: readonly Entry[], indent: string): string {
  return braceBlock(entries, indent, (entry, inner, index) => {
    // After a keyframe's comma, a capitalised name would be read as its easing curve.
    const next = entries[index + 1];
    const dropsComma =
      entry.kind === "keyframe" && !entry.easing && next?.kind === "setting" && /^[A-Z]/.test(next.name.text);
    return printEntry(entry, inner).slice(0, dropsComma ? -1 : undefined);
  });
}

export function printEntry(entry: Entry, indent: string): string {
  switch (entry.kind) {
    case "comment":
      return entry.text;
    case "setting":
      return `${entry.name.text}: ${printValue(entry.value, indent)},`;
    case "field":
      return `${entry.name.text}: ${printExpression(entry.value, indent)},`;
    case "track":
    case "shape":
      return `${entry.name.text}: ${printEntries(entry.entries, indent)},`;
    case "keyframe":
      return `${printValue(entry.marker)}: ${printValue(entry.value, indent)},${entry.easing ? ` ${entry.easing.text},` : ""}`;
    case "stop":
      return `${printValue(entry.position)}: ${printValue(entry.color, indent)},`;
  }
}

function withReceiver({ receiver, name }: { receiver: Word | null; name: Word }): string {
  return receiver ? `${receiver.text}.${name.text}` : name.text;
}

function typePrefix(type: Word | null): string {
  return type ? `${type.text} ` : "";
}

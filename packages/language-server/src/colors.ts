import { NAMED_COLORS, type NamedColor } from "@paxc/pax";
import type { Span } from "@paxc/diagnostics";
import type { ColorLiteral, Expression, NumberLiteral } from "@paxc/syntax";
import type { Color } from "vscode-languageserver";

/** Every named colour, and every colour with literal channels, in a part of a syntax tree. */
export function colorsIn(
  part: unknown,
  found: { span: Span; color: Color }[] = [],
): { span: Span; color: Color }[] {
  if (typeof part !== "object" || part === null) return found;
  const node = part as Expression;
  const channels = node.kind === "color" ? node.channels : node.kind === "color-call" ? node.args : [];
  if (node.kind === "named-color") {
    const [red, green, blue, alpha] = [24, 16, 8, 0].map(
      (shift) => ((NAMED_COLORS[node.name as NamedColor] >>> shift) & 255) / 255,
    );
    found.push({ span: node.span, color: { red: red!, green: green!, blue: blue!, alpha: alpha! } });
  } else if (channels.length > 0 && channels.every((channel) => channel.kind === "number")) {
    found.push({ span: node.span, color: colorOf((node as ColorLiteral).space.text, channels) });
  } else for (const inner of Object.values(part)) colorsIn(inner, found);
  return found;
}

const FULL_SCALE: Readonly<Record<string, number>> = { "%": 100, deg: 360, rad: 2 * Math.PI };

function colorOf(space: string, channels: readonly NumberLiteral[]): Color {
  const fraction = ({ digits, unit }: NumberLiteral, scale = 255) =>
    Number(digits) / (FULL_SCALE[unit?.text ?? ""] ?? scale) || 0;
  const [red, green, blue, alpha = 1] = channels.map((it) => Math.min(Math.max(fraction(it), 0), 1)) as [
    number,
    number,
    number,
    number?,
  ];
  if (space.startsWith("rgb")) return { red, green, blue, alpha };
  const [hue, saturation, lightness] = [fraction(channels[0]!, 360), green, blue];
  const channel = (offset: number) => {
    const turn = (((offset + hue * 12) % 12) + 12) % 12;
    return (
      lightness -
      saturation * Math.min(lightness, 1 - lightness) * Math.max(-1, Math.min(turn - 3, 9 - turn, 1))
    );
  };
  return { red: channel(0), green: channel(8), blue: channel(4), alpha };
}

export function formatColor({ red, green, blue, alpha }: Color): string {
  const bytes = [red, green, blue, ...(alpha < 1 ? [alpha] : [])].map((fraction) =>
    Math.round(fraction * 255),
  );
  return `${alpha < 1 ? "rgba" : "rgb"}(${bytes.join(", ")})`;
}

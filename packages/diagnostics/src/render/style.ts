export type Tone = "error" | "warning" | "success" | "frame" | "strong" | "faint";

export type Paint = (tone: Tone, text: string) => string;

const ATTRIBUTES: Record<Tone, string> = {
  error: "1;31",
  warning: "1;33",
  success: "1;32",
  frame: "1;34",
  strong: "1",
  faint: "2",
};

/** Paints with a terminal's escape codes, or leaves text as it is. */
export function painter(color: boolean): Paint {
  return color ? (tone, text) => `\x1b[${ATTRIBUTES[tone]}m${text}\x1b[0m` : (_tone, text) => text;
}

/* eslint-disable no-control-regex -- these exist to find control characters */
const COLOR_CODES = /\x1b\[[\d;]*m/g;
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;
/* eslint-enable no-control-regex */

export function withoutColor(text: string): string {
  return text.replace(COLOR_CODES, "");
}

/** Stands a visible character in for each one that would steer the terminal or reorder the line. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) =>
    control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
  );
}

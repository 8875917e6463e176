/** The engine's palette, as `0xRRGGBBAA`, in the order of its enum, which the program's encoding depends on. */
// prettier-ignore
export const NAMED_COLORS = {
  SLATE: 0x64748bff, GRAY: 0x6b7280ff, ZINC: 0x71717aff, NEUTRAL: 0x737373ff, STONE: 0x78716cff, RED: 0xef4444ff,
  ORANGE: 0xf97316ff, AMBER: 0xf59e0bff, YELLOW: 0xeab308ff, LIME: 0x84cc16ff, GREEN: 0x22c55eff,
  EMERALD: 0x10b981ff, TEAL: 0x14b8a6ff, CYAN: 0x06b6d4ff, SKY: 0x0ea5e9ff, BLUE: 0x3b82f6ff, INDIGO: 0x6366f1ff,
  VIOLET: 0x8b5cf6ff, PURPLE: 0xa855f7ff, FUCHSIA: 0xd946efff, PINK: 0xec4899ff, ROSE: 0xf43f5eff,
  BLACK: 0x000000ff, WHITE: 0xffffffff, TRANSPARENT: 0xffffff00, NONE: 0xffffff00,
};

export type NamedColor = keyof typeof NAMED_COLORS;

export const COLOR_NAMES = Object.keys(NAMED_COLORS) as readonly NamedColor[];

export function isColorName(name: string): name is NamedColor {
  return Object.hasOwn(NAMED_COLORS, name);
}

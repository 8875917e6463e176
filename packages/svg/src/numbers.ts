export const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const ONE_NUMBER = new RegExp(`^${NUMBER}$`);
const LIST_ITEM = new RegExp(String.raw`\s*(${NUMBER})\s*,?\s*`, "gy");

export function parseNumber(text: string): number | undefined {
  return ONE_NUMBER.test(text) ? Number(text) : undefined;
}

/** Numbers parted by spaces, commas or only their signs. Undefined if the text holds anything else. */
export function parseNumberList(text: string): number[] | undefined {
  const items = [...text.matchAll(LIST_ITEM)];
  const consumed = items.reduce((length, [item]) => length + item.length, 0);
  return consumed === text.length ? items.map(([, digits]) => Number(digits)) : undefined;
}

/** To four decimals at most. */
export function printNumber(value: number): string {
  if (Math.abs(value) < 0.00005) return "0";
  if (Number.isInteger(value)) return BigInt(value).toString();
  // Only odd thirty-seconds lie exactly halfway. Rust takes them to the even digit, JavaScript away from zero.
  const halfway = Math.abs(value * 32) % 2 === 1;
  const truncated = value.toFixed(5).slice(0, -1);
  const digits = halfway && Number(truncated.at(-1)) % 2 === 0 ? truncated : value.toFixed(4);
  return digits.replace(/\.?0+$/, "");
}

/** Rounded correctly, as Rust's is. `Math.hypot` can be off by the last bit, which shows in a halfway case. */
export function hypotenuse(x: number, y: number): number {
  const [longer, shorter] = Math.abs(x) > Math.abs(y) ? [x, y] : [y, x];
  const estimate = Math.sqrt(x * x + y * y);
  if (estimate === 0) return 0;
  const rounded = longer * longer - estimate * estimate + shorter * shorter;
  const lost = squaringError(longer) + squaringError(shorter) - squaringError(estimate);
  return estimate + (rounded + lost) / (2 * estimate);
}

/** What `x * x` loses to rounding, by Dekker's split into halves whose products are exact. */
function squaringError(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  const high = scaled - (scaled - x);
  const low = x - high;
  return high * high - x * x + 2 * high * low + low * low;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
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

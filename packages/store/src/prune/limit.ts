import { UsageError } from "@paxc/diagnostics";

const DEFAULT_LIMIT = 10e9;
const PREFIXES = ["", "k", "M", "G", "T"];

/** The most bytes that the whole cache should hold. */
export function cacheLimit(): number {
  const text = process.env["PAXC_CACHE_LIMIT"]?.trim();
  if (!text) return DEFAULT_LIMIT;
  if (text === "off") return Infinity;
  const [, amount, prefix = "", binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?b?|b)$/i.exec(text) ?? [];
  if (amount === undefined) {
    throw new UsageError(
      `PAXC_CACHE_LIMIT cannot be \`${text}\`; it takes a size such as 500MB or 20GB, or off`,
    );
  }
  const power = PREFIXES.findIndex((known) => known.toLowerCase() === prefix.toLowerCase());
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

/** As in "1.5 GB". */
export function formatSize(bytes: number): string {
  let [amount, power] = [bytes, 0];
  while (amount >= 999.5 && power < PREFIXES.length - 1) [amount, power] = [amount / 1000, power + 1];
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${PREFIXES[power]}B`;
}

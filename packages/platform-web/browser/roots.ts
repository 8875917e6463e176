/** `advice` says how a root is named, as in "to mount as `root`". */
export function selectRoot(roots: readonly string[], wanted: string | undefined, advice: string): string {
  if (!wanted && roots.length === 1) return roots[0]!;
  if (wanted && roots.includes(wanted)) return wanted;
  const cause = wanted ? `This app has no root named "${wanted}".` : "This app has several roots.";
  throw new Error(`${cause} Pass one of these ${advice}: ${roots.join(", ")}`);
}

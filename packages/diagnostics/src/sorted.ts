/** How many items pass a test, by binary search. Those that pass must all come first. */
export function countWhile<Item>(
  items: readonly Item[],
  passes: (item: Item, at: number) => boolean,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

import { countWhile } from "@paxc/diagnostics";

/** The first and last of a run of numbers. */
type Range = readonly [number, number];

/** Nodes that all lead to one another. */
interface Component {
  readonly number: number;
  /** The components that it leads to, itself among them, in order. */
  readonly reach: readonly Range[];
}

/**
 * Answers whether one node of a graph leads to another, with no search. Strongly connected components are
 * numbered as a depth-first walk leaves them, so in a chain, ring or tree what each leads to is a single range.
 */
export class Reachability<Node> {
  readonly #components = new Map<Node, Component>();
  #count = 0;

  has(node: Node): boolean {
    return this.#components.has(node);
  }

  /** Both must have been added. */
  leads(from: Node, to: Node): boolean {
    const { number } = this.#components.get(to)!;
    const { reach } = this.#components.get(from)!;
    const range = reach[countWhile(reach, ([, last]) => last < number)];
    return range !== undefined && range[0] <= number;
  }

  /** Adds all that `start` leads to, and gives the nodes that are new. A chain may be too long for recursion. */
  add(start: Node, edgesOf: (node: Node) => ReadonlySet<Node>): Iterable<Node> {
    const open: Node[] = [];
    const positions = new Map<Node, number>();
    /** The positions in `open` at which a component may begin. */
    const boundaries: number[] = [];
    const path: [Node, Iterator<Node>][] = [];
    const enter = (node: Node): void => {
      if (this.has(node)) return;
      const position = positions.get(node);
      if (position === undefined) {
        positions.set(node, open.length);
        boundaries.push(open.length);
        open.push(node);
        path.push([node, edgesOf(node).values()]);
      } else while (boundaries.at(-1)! > position) boundaries.pop();
    };
    enter(start);
    while (path.length > 0) {
      const [node, edges] = path.at(-1)!;
      const edge = edges.next();
      if (!edge.done) enter(edge.value);
      else {
        path.pop();
        if (boundaries.at(-1) === positions.get(node)) this.#close(open.splice(boundaries.pop()!), edgesOf);
      }
    }
    return positions.keys();
  }

  #close(members: readonly Node[], edgesOf: (node: Node) => ReadonlySet<Node>): void {
    const number = this.#count++;
    const below = new Set<Component | undefined>();
    for (const member of members) for (const next of edgesOf(member)) below.add(this.#components.get(next));
    const ranges = [...below].flatMap((component) => component?.reach ?? []);
    const component = { number, reach: merged([...ranges, [number, number]]) };
    for (const member of members) this.#components.set(member, component);
  }
}

function merged(ranges: Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [first, last] of ranges.sort((a, b) => a[0] - b[0])) {
    const previous = result.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}

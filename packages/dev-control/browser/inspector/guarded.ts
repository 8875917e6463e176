import type { Inspection } from "../inspection.ts";

/** An app can stop between two refreshes. Until the next one shows why, its nodes seem to be gone. */
export function guarded(app: Inspection): Inspection {
  const unless = <Result>(ask: () => Result): Result | undefined =>
    app.obstacle() === undefined ? ask() : undefined;
  return {
    obstacle: () => app.obstacle(),
    shape: () => unless(() => app.shape()) ?? new Uint32Array(),
    labels: (nodes) => unless(() => app.labels(nodes)) ?? nodes.map(() => null),
    pick: (point) => unless(() => app.pick(point)),
    corners: (node) => unless(() => app.corners(node)),
    size: (node) => unless(() => app.size(node)),
    properties: (node) => unless(() => app.properties(node)),
    revision: () => unless(() => app.revision()),
    // These reject, whether the app's own throw or reject.
    explain: async (node) => app.explain(node),
    openInEditor: async (place) => app.openInEditor(place),
  };
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/// <reference lib="dom" />
import type { Inspection } from "../../packages/dev-control/browser/inspection.ts";

/** What a test can see and set of the fake app, as `window.fake`. */
export interface Fake {
  /** The Inspection's methods that were called, and the timers and frames that were asked for. */
  calls: string[];
  mostLabels: number;
  rows: number;
  obstacle?: string;
  revision: string;
  line: number;
}

/**
 * Runs in the page, so it uses nothing from outside itself. Node 0 is the root, node 1 is written in pax-std, and
 * the rows under that are numbered from 2.
 */
export async function mountOnFakeApp(): Promise<void> {
  const fake: Fake = { calls: [], mostLabels: 0, rows: 10_000, revision: "first", line: 3 };
  const place = () => ({ file: "src/lib.pax", line: fake.line, column: 1 });
  const written = { form: "literal", selector: null, theme: null } as const;
  const inspection: Inspection = {
    obstacle: () => fake.obstacle,
    shape: () =>
      Uint32Array.from([
        0,
        0,
        0,
        1,
        1,
        1,
        ...Array.from({ length: fake.rows }, (_, at) => [at + 2, 2, 0]).flat(),
      ]),
    labels(nodes) {
      fake.mostLabels = Math.max(fake.mostLabels, nodes.length);
      return nodes.map((node) => ({
        type: ["crate::App", "pax_std::Frame"][node] ?? "pax_std::Text",
        id: null,
        classes: [],
        text: node < 2 ? null : `row ${node - 1}.`,
        isComponent: node === 0,
      }));
    },
    pick: () => 2,
    corners: () => [
      [100, 50],
      [80, 70],
      [120, 110],
      [140, 90],
    ],
    size: () => [56.569, 28.284],
    properties: () => ({
      own: { fill: "#ff000080", items: Array.from({ length: 120 }, (_, id) => ({ id })) },
      common: { x: "4px", y: null },
      layers: {},
    }),
    revision: () => fake.revision,
    explain: async () => ({
      source: place(),
      template: null,
      origins: {
        fill: {
          ...{ ...written, kind: "attribute", text: "<i>RED</i>", source: place() },
          overrides: [{ ...written, kind: "rule", selector: ".cell", text: "BLUE", source: null }],
        },
      },
    }),
    openInEditor: () => Promise.reject(new Error("No editor was found.")),
  };

  const watch = (owner: object, name: string) => {
    const real = Reflect.get(owner, name) as (...values: unknown[]) => unknown;
    Reflect.set(owner, name, (...values: unknown[]) => {
      fake.calls.push(name);
      if (fake.obstacle && owner === inspection && name !== "obstacle") throw new Error(fake.obstacle);
      return real.apply(owner, values);
    });
  };
  for (const name of Object.keys(inspection)) watch(inspection, name);
  for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"]) watch(window, name);
  Object.assign(window, { fake });
  const address = "/inspector.js";
  (await import(address)).mountInspector(inspection);
}

/// <reference lib="dom" />
import { partNeededBy, planSwap, type TemplatePatch } from "@paxc/hot-swap";
import type { PaxManifest } from "@paxc/pax";
import { encodeProgram } from "@paxc/pax/program";
import type { DebugGlue } from "../../../platform-web/browser/pax.ts";
import { SUBJECT_ID } from "../definitions.ts";
import { type Catalogue, CATALOGUE_FILE, type Frame, type FrameHost, type Values } from "../protocol.ts";
import { type FrameTemplate, stage, type Templates } from "../templates.ts";
import { showValue } from "../values.ts";

interface ReadingGlue extends DebugGlue {
  paxc_select(kind: "id", name: string): Uint32Array;
  paxc_properties(nodes: ArrayLike<number>): ({ own: Record<string, unknown> } | null)[];
}

/** The preview in this page. A control's change is an edit to the frame's template, which is compiled here. */
export class RunningPreview implements Frame {
  /** What it starts with. */
  readonly program: Uint8Array;
  /** For the dev server's client, whose swaps must be seen here. */
  readonly glue: DebugGlue;
  readonly #host: FrameHost;
  readonly #glue: ReadingGlue;
  #templates: Templates;
  #values: Values;
  /** The dev server has changed the running templates since these were loaded. */
  #isBehind = false;

  constructor(host: FrameHost, glue: DebugGlue, templates: Templates) {
    this.#host = host;
    this.#glue = glue as ReadingGlue;
    this.#templates = templates;
    this.#values = { ...host.values() };
    this.program = encodeProgram(this.#stage(this.#values));
    this.glue = {
      ...glue,
      paxc_swap: (program, patches) => this.#follow(program, patches as TemplatePatch[]),
    };
  }

  async update(): Promise<void> {
    while (this.#isBehind) {
      this.#isBehind = false;
      const catalogue = await fetchJson<Catalogue>(`../${CATALOGUE_FILE}`);
      this.#templates = await fetchJson<Templates>(catalogue.templates);
    }
    const before = stage(this.#templates, this.#frame, this.#values).manifest;
    const now = this.#stage((this.#values = { ...this.#host.values() }));
    const patches = planSwap(before, now);
    if (!patches) return location.reload();
    if (patches.length > 0) this.#glue.paxc_swap(encodeProgram(partNeededBy(patches, before, now)), patches);
  }

  current(): Values {
    const own = this.#glue.paxc_properties(this.#glue.paxc_select("id", SUBJECT_ID))[0]?.own ?? {};
    const shown = this.#frame.controls.map((control) => [
      control.name,
      showValue(control, own[control.name]),
    ]);
    return Object.fromEntries(shown.filter(([, text]) => text !== undefined));
  }

  get #frame(): FrameTemplate {
    const frame = this.#templates.frames.find(({ name }) => name === this.#host.name);
    if (!frame) throw new Error(`there is no preview \`${this.#host.name}\` that can be shown`);
    return frame;
  }

  #stage(values: Values): PaxManifest {
    const { manifest, faults } = stage(this.#templates, this.#frame, values);
    this.#host.onInvalid?.(faults);
    return manifest;
  }

  #follow(program: Uint8Array, patches: readonly TemplatePatch[]): void {
    const id = this.#templates.manifest.components[this.#frame.key]!.type_id._type_id;
    // The server's copy of the frame lacks the controls' values.
    const losesValues =
      Object.keys(this.#values).length > 0 && patches.some(({ component }) => component === id);
    if (losesValues) return location.reload();
    this.#isBehind = true;
    this.#glue.paxc_swap(program, patches);
  }
}

async function fetchJson<Data>(address: string): Promise<Data> {
  const reply = await fetch(address, { cache: "no-cache" });
  if (!reply.ok) throw new Error(`could not load ${address}: HTTP ${reply.status}`);
  return reply.json() as Promise<Data>;
}

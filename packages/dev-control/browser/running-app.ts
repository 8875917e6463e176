// Follows the app's start and its end, through the hooks of the dev server's client.
import type { Address, Facts, Label, Properties } from "../../inspect/src/protocol.ts";
import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { PageState, Point } from "../src/messages.ts";

/** Counted from the corner of {@link mountElement}. */
export interface Box {
  readonly corners: Point[];
  readonly size: Point;
  /** Those around it, the innermost first. */
  readonly scrollers: number[];
}

type ForEach<Answer> = (nodes: ArrayLike<number>) => (Answer | null)[];

/** The exports of `paxc-reload`'s `inspect` module. */
interface InspectingGlue extends DebugGlue {
  paxc_shape(): Uint32Array;
  paxc_select(kind: string, name: string): Uint32Array;
  paxc_nodes_at(x: number, y: number, withInvisible: boolean): Uint32Array;
  paxc_labels: ForEach<Label>;
  paxc_addresses: ForEach<Address>;
  paxc_facts: ForEach<Facts>;
  paxc_boxes: ForEach<Box>;
  paxc_properties: ForEach<Properties>;
  paxc_ask_for_picture(id: number, scale: number): void;
  paxc_take_picture(id: number): { width: number; height: number; pixels: Uint8Array } | null;
}

let glue: InspectingGlue | undefined;
let failure: string | undefined;

export function watchApp(onStarted: () => void): void {
  const hooks = globalThis.paxcDev!;
  const { start, panicked } = hooks;
  hooks.start = async (given, host, program) => {
    const session = await start(given, host, program);
    glue = given as InspectingGlue;
    onStarted();
    return session;
  };
  hooks.panicked = (...report) => {
    failure ??= `the app has panicked: ${report[0]}`;
    panicked(...report);
  };
}

export function state(): PageState {
  const notice = document.querySelector("body > #failure pre")?.textContent;
  return {
    program: globalThis.paxcDev!.program?.(),
    hasStarted: glue !== undefined,
    failure: failure ?? (notice ? `the app could not start: ${notice}` : undefined),
  };
}

export function obstacle(): string | undefined {
  return state().failure ?? (glue ? undefined : "the app has not started");
}

/** A panic may have left the engine half way through a change, so nothing is asked of it then. */
export function app(): InspectingGlue {
  const reason = obstacle();
  if (reason) throw new Error(reason);
  return glue!;
}

export function mountElement(): HTMLElement {
  return document.querySelector<HTMLElement>(".pax-mount") ?? document.body;
}

/// <reference lib="dom" />
import type { FrameHost, SentEvent } from "@paxc/preview/protocol";
import type { App } from "../app.ts";
import { type Prepared, type Subject, type Workbench, WORKBENCH_VARIABLE } from "./messages.ts";

/** A piece of template that is running. */
export interface Mounted extends App {
  /** Those that it has sent since it started, in order. */
  events(): Promise<SentEvent[]>;
}

/** Starts a piece of template, or one of the gallery's entries, in place of whatever the page shows. */
export type Mount = (subject: Subject) => Promise<Mounted>;

export function mounterFor(app: App): Mount {
  const open = app.open.bind(app);
  const { page } = app;
  return async (subject) => {
    const described = process.env[WORKBENCH_VARIABLE];
    if (!described) throw new Error("The components were not built, as no file under tests/ names `mount`");
    const { frameUrl, compilerUrl }: Workbench = JSON.parse(described);
    const { name, templates, warnings } = await prepare(compilerUrl, subject);
    for (const warning of warnings) console.warn(warning);

    const templatesFile = `${frameUrl}pax-program-*.bin`;
    await page.unroute(templatesFile);
    if (templates !== undefined)
      await page.route(templatesFile, (route) => route.fulfill({ body: Buffer.from(templates) }));
    await page.addInitScript(installHost, name);
    const mounted = Object.assign(app, {
      open: (route = "/") => open(`${frameUrl}?${new URLSearchParams({ pax_route: route })}`),
      events: () => page.evaluate(() => Reflect.get(window, "paxcEvents") as SentEvent[]),
    });
    await mounted.open();
    return mounted;
  };
}

async function prepare(
  compilerUrl: string,
  subject: Subject,
): Promise<Exclude<Prepared, { errors: unknown }>> {
  if (typeof subject !== "string" && typeof subject?.preview !== "string")
    throw new Error('`mount` takes a piece of template, or `{ preview: "NAME" }`');
  const reply = await fetch(compilerUrl, { method: "POST", body: JSON.stringify(subject) });
  if (!reply.ok) throw new Error(await reply.text());
  const prepared = (await reply.json()) as Prepared;
  if ("errors" in prepared) throw new Error(`This cannot be mounted.\n\n${prepared.errors.join("\n\n")}`);
  return prepared;
}

/** Runs in the page. Of several, the last stands. */
function installHost(name: string): void {
  const paxcEvents: SentEvent[] = [];
  const paxcPreview: FrameHost = {
    name,
    values: () => ({}),
    onEvent: (event) => paxcEvents.push(event.value === undefined ? { name: event.name } : event),
  };
  Object.assign(window, { paxcPreview, paxcEvents });
}

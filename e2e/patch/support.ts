/// <reference lib="dom" />
import { expect } from "@jest/globals";
import { clickOn, eventually, shows, type DevProcess } from "../dev/support.ts";
import { type AppPage, pagesAt } from "../support/browser.ts";
import type { Files, ScratchProject } from "../support/projects.ts";

const OUTCOME = /^ *(?:Patched|Reloaded|Failed).*/gm;

/** The server stops waiting for a slow page, so its line does not show that every page has the new code. */
export async function catchUp(url: string): Promise<void> {
  await eventually(async () => {
    for (const frame of pagesAt(url).flatMap((page) => page.frames())) {
      const running = await frame.evaluate("globalThis.paxcDev?.program()");
      if (running) expect(await (await fetch(frame.url())).text()).toContain(`data-program="${running}"`);
    }
  });
}

/** Gives the server's last line about the edit, once the open pages have followed a patch. */
export async function saveRust(
  server: DevProcess,
  project: Pick<ScratchProject, "write">,
  files: Files,
): Promise<string> {
  const mark = server.mark();
  project.write(files);
  const outcome = () => server.log(mark).match(OUTCOME)?.at(-1)?.trim();
  await eventually(() => expect(outcome()).toBeDefined());
  if (outcome()!.startsWith("Patched")) await catchUp(await server.url);
  return outcome()!.startsWith("Failed") ? server.log(mark) : outcome()!;
}

/** The number in the page's text that starts with `word`. */
export async function numberAfter(app: AppPage, word: string): Promise<number> {
  let text: string | undefined;
  await eventually(async () =>
    expect((text = (await app.texts()).find((it) => it.startsWith(`${word} `)))).toBeDefined(),
  );
  return Number(text!.split(" ")[1]);
}

/** Clicks the text `word N`, until it is `word N+1`. */
export async function countUp(app: AppPage, word: string): Promise<void> {
  const count = await numberAfter(app, word);
  await clickOn(app.page, `${word} ${count}`);
  await shows(app.page, `${word} ${count + 1}`);
}

interface Watched {
  readonly patches: WeakRef<object>[];
  memory?: WebAssembly.Memory;
}

/** Runs in a page, and keeps track of each module that is patched into it from then on. */
export function watchPatches(): void {
  const watched: Watched = { patches: [] };
  Object.assign(window, { watched });
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, [module, imports]) {
      // An instance holds its imports for as long as any of its functions can be called.
      const called = (caller: number, callee: number) => imports.paxc.called(caller, callee);
      watched.patches.push(new WeakRef(called));
      watched.memory = imports.paxc.memory;
      return new Instance(module, { ...imports, paxc: { ...imports.paxc, called } });
    },
  });
}

/** How many of the watched modules are still alive, and the size of the wasm's memory. */
export async function memoryOf({ page }: AppPage): Promise<{ patches: number; bytes: number }> {
  await page.requestGC();
  return page.evaluate(() => {
    const { patches, memory }: Watched = Reflect.get(window, "watched");
    return { patches: patches.filter((it) => it.deref()).length, bytes: memory!.buffer.byteLength };
  });
}

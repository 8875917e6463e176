import { addAssets, copied, digest, written } from "@paxc/platform-shared";
import BRIDGE from "../../browser/bridge.ts?text";
import { addCode } from "../code-files.ts";
import { builtHost } from "../host-script.ts";
import { HOST_SCRIPT, HOST_STYLE, interfaceSources } from "../interface.ts";
import type { Planning } from "../planning.ts";
import { DECLARATIONS_FILE, DESCRIPTION_FILE, type Description } from "./description.ts";

/** Adds what another app's page needs to mount this one. */
export async function addEmbedding(planning: Planning): Promise<void> {
  const { request, disk, files } = planning;
  const sources = interfaceSources(planning);
  const script = disk.read(sources.get(HOST_SCRIPT)!);
  const host = (await builtHost(script, "paxcHostUrl", planning)) ?? script;
  // The host keeps its one app in variables of its own, and finds files from the page's address. As a function it
  // can have a copy for each app, and be given other ways to load files.
  const factory = `const paxcHostUrl = import.meta.url;\nexport default function (fetch, FontFace) {\n${host}\n;return Pax;\n}\n`;
  const { main, canvas, programs } = await addCode(planning);
  const description: Description = {
    host: `pax-host-${digest(factory)}.js`,
    style: HOST_STYLE,
    bridge: `pax-bridge-${digest(BRIDGE)}`,
    ...main,
    canvas,
    programs: Object.fromEntries(programs),
  };
  files.set(written(description.host, factory));
  files.set(copied(HOST_STYLE, sources.get(HOST_STYLE)!));
  files.set(written(`${description.bridge}.js`, BRIDGE));
  files.set(written(DESCRIPTION_FILE, JSON.stringify(description)));
  files.set(copied(DECLARATIONS_FILE, request.bundle.types.path));
  addAssets(planning);
}

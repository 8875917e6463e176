import { publishedCrate, type Project } from "@paxc/cargo";
import { execa } from "execa";
import { encode, toObject } from "flatbuffers/js/flexbuffers.js";
import { join } from "node:path";
import { writeFiles } from "../../support/files.ts";

const FRAMEWORK =
  "native/common/pax-swift-cartridge/PaxCartridge.xcframework/ios-arm64/PaxCartridge.framework";

/** Puts `host`, compiled from host.c, into `folder`, with the message `click` for it to send. */
export async function buildHost(project: Project, folder: string): Promise<void> {
  writeFiles(folder, { click: encode({ Click: { x: 200, y: 150, button: "Left", modifiers: [] } }) });
  const headers = join(await publishedCrate(project, "pax-host"), FRAMEWORK, "Headers");
  await execa("cc", [join(import.meta.dirname, "host.c"), "-I", headers, "-o", join(folder, "host"), "-ldl"]);
}

/** `frame` is a line that the host has printed. */
export function messagesIn(frame: string): Record<string, { id?: number; content?: string }>[] {
  return toObject(Uint8Array.from(Buffer.from(frame, "hex")).buffer).messages;
}

/** The texts that a frame sets. */
export function textsIn(frame: string): string[] {
  return messagesIn(frame).flatMap((message) => message.TextUpdate?.content ?? []);
}

import launch from "launch-editor";
import type { SourceMap, SourcePlace } from "@paxc/inspect";

/** An editor that fails does so at once. One that works says nothing. */
const FAILS_WITHIN_MS = 400;

/** A page may name any file, so only the app's own sources are opened. */
export async function openInEditor(map: SourceMap, { file, line, column }: SourcePlace): Promise<void> {
  const path = map.realPathOfShown(file);
  if (!path || ![line, column].every(Number.isInteger))
    throw new Error(`${file} is not a source of this app`);
  await new Promise<void>((resolve, reject) => {
    launch(`${path}:${line}:${column}`, (_, cause) => {
      const what = cause ? `the editor failed: ${cause}` : "no editor was found";
      reject(new Error(`${what}; set LAUNCH_EDITOR or EDITOR before starting \`paxc run\``));
    });
    setTimeout(resolve, FAILS_WITHIN_MS);
  });
}

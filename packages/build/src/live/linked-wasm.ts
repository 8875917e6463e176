import type { WasmBundle } from "@paxc/platform-web";
import { checkFreshness, digestSettings, readEntry, type StepRecord } from "@paxc/steps";
import { digestOf, readIfPresent, statIfPresent } from "@paxc/system";
import { compilerId } from "../compiler-id.ts";
import type { Session } from "../session.ts";
import { wasmStep } from "../steps/wasm.ts";
import type { CartridgeResult } from "../steps/cartridge.ts";
import { wasmBindgenStep } from "../steps/wasm-bindgen.ts";
import { withoutTemplates } from "./without-templates.ts";

/** An app that shows its own source holds its templates' text after all. */
const INCLUDES_RUST = /include_(?:str|bytes)!\s*\([^;]*\.rs"/;

export function recordAt(path: string): StepRecord<unknown> | undefined {
  const entry = readEntry<StepRecord<unknown>>(path, compilerId);
  return typeof entry === "string" ? undefined : entry.head;
}

const rustIn = (bytes: Buffer) => digestOf(withoutTemplates(bytes.toString()));

/**
 * Runs cargo and wasm-bindgen, unless only inlined templates have changed since it last did. The lines that a
 * panic names may then be out of date, so cargo's record is left as it is, and `paxc build` does compile.
 */
export class LinkedWasm {
  #last?: { readonly bundle: WasmBundle; readonly record: StepRecord<unknown>; rust: Map<string, string> };

  async update(session: Session, cartridge: CartridgeResult): Promise<WasmBundle> {
    const { runner, project } = session;
    const step = wasmStep(session, cartridge, false);
    if (this.#last && statIfPresent(this.#last.bundle.wasm.path)) {
      const { bundle, record, rust } = this.#last;
      const { reasons, observations } = checkFreshness(
        record,
        digestSettings(step.settings),
        project.directory,
      );
      const changes = observations.filter(({ digest }, at) => digest !== record.observations[at]!.digest);
      const isSameRust = ({ path }: { path: string }) =>
        rust.has(path) && rust.get(path) === rustIn(readIfPresent(path) ?? Buffer.alloc(0));
      if (reasons.length === changes.length && changes.every(isSameRust)) {
        runner.diagnostics.push(...record.diagnostics);
        return bundle;
      }
    }

    const library = await runner.run(step);
    const { summary: bundle } = await runner.run(wasmBindgenStep(session, library.summary, false));
    const record = recordAt(step.record);
    this.#last = record && { bundle, record, rust: filesWithTemplates(record) };
    return bundle;
  }
}

/** The digest of the Rust in each, for those that are still as cargo saw them. */
function filesWithTemplates({ observations }: StepRecord<unknown>): Map<string, string> {
  const files = new Map<string, string>();
  for (const { kind, path, digest } of observations) {
    const bytes = kind === "file" && path.endsWith(".rs") ? readIfPresent(path) : undefined;
    if (!bytes) continue;
    if (INCLUDES_RUST.test(bytes.toString())) return new Map();
    if (bytes.includes("inlined") && digestOf(bytes) === digest) files.set(path, rustIn(bytes));
  }
  return files;
}

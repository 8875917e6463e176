import { PREVIEWS_FOLDER } from "@paxc/analysis";
import { type LoadedProject, RecentMemo } from "@paxc/build";
import { projectOf } from "@paxc/compiler";
import { applyPolicy, didYouMean, formatDiagnostic } from "@paxc/diagnostics";
import { compileGallery, type Entry } from "@paxc/preview";
import { keyOf } from "@paxc/system";
import { join } from "node:path/posix";
import type { Prepared, Subject } from "./messages.ts";

/** A piece of template is compiled as one more preview. */
const MOUNTED = "(mounted)";

/** Compiles what tests mount, for a gallery that has been built. */
export class Preparer {
  readonly #project: LoadedProject;
  readonly #entries: readonly Entry[];
  readonly #memo = new RecentMemo();
  #bindings: string | undefined;

  constructor(project: LoadedProject, entries: readonly Entry[]) {
    this.#project = project;
    this.#entries = entries;
  }

  prepare(subject: Subject): Prepared {
    return typeof subject === "string" ? this.#template(subject) : this.#entry(subject.preview);
  }

  #entry(name: string): Prepared {
    const entry = this.#entries.find((it) => it.name === name);
    const hint = entry
      ? undefined
      : didYouMean(
          name,
          this.#entries.map((it) => it.name),
        );
    if (!entry) return { errors: [`There is no preview \`${name}\`${hint ? `: ${hint}` : ""}`] };
    return entry.errors.length > 0 ? entry : { name, warnings: [] };
  }

  #template(text: string): Prepared {
    const { graph, allow } = this.#project;
    const file = join(graph.crates[graph.root]!.directory, PREVIEWS_FOLDER, `${MOUNTED}.pax`);
    this.#bindings ??= keyOf(compileGallery(this.#input({})).cartridge?.bindings);
    const input = this.#input({ [file]: text });
    const { cartridge, diagnostics } = compileGallery(input);
    const shown = cartridge ? diagnostics.filter((it) => it.file === file) : diagnostics;
    const messages = applyPolicy(shown, { allow }).map((it) =>
      formatDiagnostic(it, { sources: input.sources }),
    );
    if (!cartridge) return { errors: messages };
    const { errors } = (JSON.parse(cartridge.gallery!.catalogue) as Entry[]).find(
      ({ name }) => name === MOUNTED,
    )!;
    if (errors.length > 0) return { errors };
    if (keyOf(cartridge.bindings) !== this.#bindings) {
      const advice = `Use the same components in a file under ${PREVIEWS_FOLDER}/, and they will be.`;
      return { errors: [`This template needs Rust that was not built with the crate's previews. ${advice}`] };
    }
    const templates = new TextDecoder().decode(cartridge.programs[cartridge.entries[0]!.program]);
    return { name: MOUNTED, templates, warnings: messages };
  }

  #input(files: Readonly<Record<string, string>>): ReturnType<typeof projectOf> {
    const { graph, sources, memo } = this.#project;
    return projectOf({ graph, sources, files, memo: this.#memo.over(memo) });
  }
}

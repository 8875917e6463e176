import { CompletionItemKind as Kind } from "vscode-languageserver";
import { projectNamesOf } from "../project-names.ts";
import type { Candidate, Site } from "./site.ts";

/** The addresses of the app's routes. One with a parameter or a `*` is inserted only as far as that. */
export function routes({ snapshot }: Site): Candidate[] {
  return projectNamesOf(snapshot)
    .routePaths()
    .map((name) => {
      const text = name.replace(/(?<=\/)[:*].*/, "");
      return { name, text, kind: Kind.Reference, signature: "route", isPartial: text !== name };
    });
}

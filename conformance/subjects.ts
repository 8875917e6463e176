import { createHash } from "node:crypto";
import { unpackCase, validCases } from "../e2e/cases/index.ts";
import { examples, unpackExample } from "./corpus/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { snapshotOf } from "../e2e/support/projects.ts";

/** A project on which paxc is compared with Pax. */
export interface Subject {
  readonly name: string;
  readonly kind: "top-level example" | "fixture" | "language case";
  /** Writes the project, and gives its directory. */
  unpack(): string;
}

export function subjects(): Subject[] {
  return [
    ...examples().map<Subject>(({ name, topLevel }) => ({
      name,
      kind: topLevel ? "top-level example" : "fixture",
      unpack: () => unpackExample(name, devCache("conformance", "examples")),
    })),
    ...validCases.map<Subject>((languageCase) => ({
      name: languageCase.name,
      kind: "language case",
      unpack: () => unpackCase(languageCase, devCache("conformance", "cases")),
    })),
  ];
}

/** Changes when any file of a project does, build output aside. */
export function digestOf(directory: string): string {
  const files = snapshotOf(directory, [".pax", "target"]);
  return createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 16);
}

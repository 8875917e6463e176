import type { Workspace } from "../workspace/workspace.ts";
import { CrateView } from "./crate-view.ts";
import { indexDeclarations } from "./declarations.ts";
import { NameIndex } from "./name-index.ts";
import { indexStrings } from "./strings.ts";
import { indexTemplates } from "./templates.ts";

export interface Indexed {
  readonly workspace: Workspace;
  readonly views: readonly CrateView[];
  readonly index: NameIndex;
}

/** Finds every name but for those in Rust code, which only rust-analyzer can resolve. */
export function indexWorkspace(workspace: Workspace): Indexed {
  const index = new NameIndex();
  const views = [...workspace.snapshots].map(([folder, snapshot]) => {
    const view = new CrateView(snapshot);
    indexDeclarations(view, index);
    indexTemplates(view, index);
    indexStrings(view, index, workspace, folder);
    return view;
  });
  return { workspace, views, index };
}

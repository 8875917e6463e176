// What is known of the crate: its catalogue, and under the dev server the state of its build.
import type { Status } from "../../../dev-server/src/messages.ts";
import { type Catalogue, CATALOGUE_FILE } from "../../src/protocol.ts";
import { followServer, socketAddress } from "./socket.ts";

export interface Project {
  /** The last that could be read. */
  readonly catalogue?: Catalogue | undefined;
  /** Why there is no catalogue, where there ought to be one. */
  readonly fault?: string | undefined;
  readonly status: Status;
}

async function fetchCatalogue(): Promise<Catalogue> {
  const response = await fetch(new URL(CATALOGUE_FILE, document.baseURI), { cache: "no-cache" });
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${CATALOGUE_FILE}.`);
  const catalogue: Catalogue | null = await response.json();
  if (!Array.isArray(catalogue?.entries)) throw new Error(`${CATALOGUE_FILE} is not a gallery's catalogue.`);
  return catalogue;
}

export function followProject(onChange: (project: Project) => void): void {
  const socket = socketAddress();
  let project: Project = { status: { errors: [] } };
  let version: string | undefined;
  let fetches = 0;
  const change = (part: Partial<Project>) => onChange((project = { ...project, ...part }));

  async function load(): Promise<void> {
    const turn = ++fetches;
    // A dev server has no catalogue until its first good build.
    const isDue = !socket || version !== undefined;
    const outcome: Partial<Project> = await fetchCatalogue().then(
      (catalogue) => ({ catalogue, fault: undefined }),
      (error: Error) => ({ fault: isDue ? error.message : undefined }),
    );
    // Answers may come out of order.
    if (turn !== fetches) return;
    // So that the next status tries again.
    if (!outcome.catalogue) version = undefined;
    change(outcome);
  }

  void load();
  if (!socket) return;
  followServer(socket, (status) => {
    change({ status });
    if (status.version && version !== (version = JSON.stringify(status.version))) void load();
  });
}

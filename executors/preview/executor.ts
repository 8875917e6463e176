import type { ExecutorContext } from "@nx/devkit";
import { runServer, type ServerOptions, type ServerResults } from "../run-server.ts";
import schema from "./schema.json";

export default async function* preview(options: ServerOptions, context: ExecutorContext): ServerResults {
  yield* runServer("preview", schema, options, context);
}

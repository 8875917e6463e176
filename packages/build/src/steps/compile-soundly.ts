import { compileApp, type Compiled, type CompileOptions } from "@paxc/cargo";
import { discardDamaged, discardLinked } from "../cache/engines.ts";
import { streamDigest } from "../engine/digest.ts";
import type { Session } from "../session.ts";

/**
 * Runs cargo, which believes whatever lies in its target folder, and runs it again if that was a mistake.
 * `lastDigest` is that of the library from the last build, if there is one to compare with.
 */
export async function compileSoundly(
  { project, note }: Session,
  options: CompileOptions,
  lastDigest: string | undefined,
): Promise<Compiled & { readonly digest: string }> {
  const compile = async () => ({
    ...(await compileApp(project, options)),
    digest: streamDigest(options.output),
  });
  const compiled = await compile().catch(async (error) => {
    options.signal?.throwIfAborted();
    const count = await discardDamaged(options);
    if (count === 0) throw error;
    note(`rebuilding ${count} of cargo's files, which were damaged`);
    return compile();
  });
  if (compiled.rebuilt.length > 0 || compiled.digest === lastDigest) return compiled;
  note("linking again, since nothing vouches for the library that cargo had kept");
  return (await discardLinked(options)) > 0 ? compile() : compiled;
}

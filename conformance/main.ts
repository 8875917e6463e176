import { parseArgs } from "node:util";
import { accepted, type Json, refusalOf, type Verdict } from "./oracle/index.ts";
import { type Browser, launchBrowser } from "../e2e/support/browser.ts";
import { choose } from "../e2e/support/choose.ts";
import {
  buildFault,
  countExpressions,
  firstFramesFault,
  likenessFault,
  recordOurs,
  recordPeer,
  SCREENSHOTS,
} from "./apps.ts";
import { manifestFault, referenceManifests } from "./manifests.ts";
import { siteByPeer } from "./peer-sites.ts";
import { type Subject, subjects } from "./subjects.ts";

const USAGE = `npm run conformance -- [--phase PHASE]… [PROJECT]…

  manifest     Every example and language case has the manifest that Pax's compiler gives it.
  build        Every example builds unchanged, and draws its first frames with no error.
  expressions  At least 95% of the examples' expressions are compiled, and each example shows the same
               text and pixels that way, before and after clicks.
  pixels       The top-level examples show the text and pixels of their pax-cli builds.

Only "pixels" runs pax-cli. With it, pax-cli also tries any example that paxc cannot build.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { phase: { type: "string", multiple: true }, help: { type: "boolean" } },
});
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const phases = choose("phase", values.phase, ["manifest", "build", "expressions", "pixels"]);
const everySubject = subjects();
const names = choose(
  "project",
  positionals,
  everySubject.map(({ name }) => name),
);

type Outcome = { passed: string[] } | { fault: string } | { beyondPax: string };

function phasesOf({ kind }: Subject): string[] {
  if (kind === "top-level example") return phases;
  return phases.filter((phase) => phase === "manifest" || (phase !== "pixels" && kind === "fixture"));
}

let browser: Promise<Browser> | undefined;
const expressions = { all: 0, compiled: 0 };

async function examine(subject: Subject, directory: string, reference: Verdict<Json>): Promise<Outcome> {
  const { name } = subject;
  const passed = phasesOf(subject);
  const refusal = refusalOf(reference);
  if (refusal) return { beyondPax: refusal };

  const unequal = passed.includes("manifest") && (await manifestFault(directory, accepted(reference)));
  if (unequal) return { fault: unequal };
  if (passed.every((phase) => phase === "manifest")) return { passed };

  const unbuilt = await buildFault(name, directory, "interpreted");
  const asksPeer = (unbuilt ? phases : passed).includes("pixels");
  const peer = asksPeer ? await siteByPeer(name) : undefined;
  // If only pax-cli fails, it is more likely broken here than beaten, and nothing was compared.
  if (peer && "failure" in peer) {
    return unbuilt ? { beyondPax: peer.failure } : { fault: `only pax-cli fails:\n${peer.failure}` };
  }
  if (unbuilt) return { fault: unbuilt };

  const chromium = await (browser ??= launchBrowser());
  const comparesCompiled = passed.includes("expressions");
  const ours = await recordOurs(chromium, name, "interpreted", comparesCompiled);
  const fault =
    firstFramesFault(ours) ??
    (peer && likenessFault(name, ours, await recordPeer(chromium, name, peer.site)));
  if (fault) return { fault };
  if (!comparesCompiled) return { passed };

  const { all, compiled } = await countExpressions(directory);
  expressions.all += all;
  expressions.compiled += compiled;
  const uncompiled = await buildFault(name, directory, "compiled");
  if (uncompiled) return { fault: `with compiled expressions, ${uncompiled}` };
  const other = await recordOurs(chromium, name, "compiled", true);
  const unlike = firstFramesFault(other) ?? likenessFault(name, ours, other);
  return unlike ? { fault: `with compiled expressions, ${unlike}` } : { passed };
}

const chosen = everySubject.filter((subject) => names.includes(subject.name) && phasesOf(subject).length > 0);
const directories = chosen.map((subject) => subject.unpack());
const references = referenceManifests(directories);
const [failed, beyondPax]: [string[], string[]] = [[], []];
const indented = (text: string): string => text.replace(/^/gm, "      ");

const queue = chosen.entries();

async function work(): Promise<void> {
  for (const [index, subject] of queue) {
    const outcome = await examine(subject, directories[index]!, references[index]!).catch(
      (error: Error): Outcome => ({ fault: error.message }),
    );
    if ("passed" in outcome) {
      console.log(`ok    ${subject.name} (${outcome.passed.join(", ")})`);
    } else if ("fault" in outcome) {
      failed.push(subject.name);
      console.log(`FAIL  ${subject.name}\n${indented(outcome.fault)}`);
    } else {
      beyondPax.push(`${subject.name}\n${indented(outcome.beyondPax)}`);
    }
  }
}
// Cargo takes one project at a time, so one is built while another is in the browser.
await Promise.all([work(), work()]);
await (await browser)?.close();

const conforming = chosen.length - failed.length - beyondPax.length;
if (beyondPax.length > 0) console.log(`\nPax itself cannot build:\n${beyondPax.join("\n")}`);
if (browser) console.log(`\nScreenshots and console logs are in ${SCREENSHOTS}`);
if (expressions.all > 0) {
  console.log(
    `\n${expressions.compiled} of the ${expressions.all} expressions that can change are compiled.`,
  );
  if (positionals.length === 0 && expressions.compiled < expressions.all * 0.95)
    failed.push("(under 95% compiled)");
}
if (failed.length > 0) console.log(`\nFailed: ${failed.join(" ")}`);
console.log(`\n${conforming} conform, ${failed.length} fail, and ${beyondPax.length} are beyond Pax.`);
process.exitCode = failed.length > 0 || conforming === 0 ? 1 : 0;

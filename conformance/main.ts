import { parseArgs } from "node:util";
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
import { EngineComparer } from "./engines.ts";
import { EXPECTED_REFUSALS } from "./expected-refusals.ts";
import { manifestFault, referenceManifests } from "./manifests.ts";
import { accepted, type Json, refusalOf, type Verdict } from "./oracle/index.ts";
import { checkRefusal, type Outcome, runFaults } from "./outcomes.ts";
import { siteByPeer } from "./peer-sites.ts";
import { type Subject, subjects } from "./subjects.ts";

const USAGE = `npm run conformance -- [--phase PHASE]… [--release] [PROJECT]…

  manifest     Every example and language case has the manifest that Pax's compiler gives it.
  build        Every example builds unchanged, and draws its first frames with no error.
  expressions  At least 95% of the examples' expressions are compiled, and each example shows the same
               text and pixels that way, before and after clicks.
  pixels       The top-level examples show the text and pixels of their pax-cli builds.
  engine       Every example's release build shows the same text and pixels on the tuned engine as on the
               stock one, on Canvas 2D and WebGPU, through a seeded series of inputs.

Only "pixels" runs pax-cli. With it, pax-cli also tries any example that paxc cannot build.
With --release, paxc makes release builds. pax-cli's are always debug builds.
A project that Pax refuses fails the run, unless conformance/expected-refusals.ts lists it.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    phase: { type: "string", multiple: true },
    release: { type: "boolean" },
    help: { type: "boolean" },
  },
});
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const phases = choose("phase", values.phase, ["manifest", "build", "expressions", "pixels", "engine"]);
const everySubject = subjects();
const names = choose(
  "project",
  positionals,
  everySubject.map(({ name }) => name),
);

const profile = values.release ? "release" : "debug";
const interpreted = { profile, expressions: "interpreted" } as const;
const compiled = { profile, expressions: "compiled" } as const;

function phasesOf({ kind }: Subject): string[] {
  if (kind === "top-level example") return phases;
  return phases.filter((phase) => phase === "manifest" || (phase !== "pixels" && kind === "fixture"));
}

let browser: Promise<Browser> | undefined;
const expressions = { all: 0, compiled: 0 };

const engines = new EngineComparer();

/** There is no `reference` if only the engines are compared. */
async function examine(subject: Subject, directory: string, reference?: Verdict<Json>): Promise<Outcome> {
  const outcome = reference ? await compareWithPax(subject, directory, reference) : { passed: [] };
  if (!("passed" in outcome) || !phasesOf(subject).includes("engine")) return outcome;
  const fault = await engines.fault(subject.name);
  return fault ? { fault } : { passed: [...outcome.passed, "engine"] };
}

async function compareWithPax(
  subject: Subject,
  directory: string,
  reference: Verdict<Json>,
): Promise<Outcome> {
  const { name } = subject;
  const passed = phasesOf(subject).filter((phase) => phase !== "engine");
  const refusal = refusalOf(reference);
  if (refusal) return { refusal: { by: "oracle", message: refusal } };

  const unequal = passed.includes("manifest") && (await manifestFault(directory, accepted(reference)));
  if (unequal) return { fault: unequal };
  if (passed.every((phase) => phase === "manifest")) return { passed };

  const unbuilt = await buildFault(name, directory, interpreted);
  const asksPeer = (unbuilt ? phases : passed).includes("pixels");
  const peer = asksPeer ? await siteByPeer(name) : undefined;
  // If only pax-cli fails, it is more likely broken here than beaten, and nothing was compared.
  if (peer && "failure" in peer) {
    return unbuilt
      ? { refusal: { by: "pax-cli", message: peer.failure } }
      : { fault: `only pax-cli fails:\n${peer.failure}` };
  }
  if (unbuilt) return { fault: unbuilt };

  const chromium = await (browser ??= launchBrowser());
  const comparesCompiled = passed.includes("expressions");
  const ours = await recordOurs(chromium, name, interpreted, comparesCompiled);
  const fault =
    firstFramesFault(ours) ??
    (peer && likenessFault(name, ours, await recordPeer(chromium, name, peer.site)));
  if (fault) return { fault };
  if (!comparesCompiled) return { passed };

  const counts = await countExpressions(directory);
  expressions.all += counts.all;
  expressions.compiled += counts.compiled;
  const uncompiled = await buildFault(name, directory, compiled);
  if (uncompiled) return { fault: `with compiled expressions, ${uncompiled}` };
  const other = await recordOurs(chromium, name, compiled, true);
  const unlike = firstFramesFault(other) ?? likenessFault(name, ours, other);
  return unlike ? { fault: `with compiled expressions, ${unlike}` } : { passed };
}

const chosen = everySubject.filter((subject) => names.includes(subject.name) && phasesOf(subject).length > 0);
const directories = chosen.map((subject) => subject.unpack());
const needsOracle =
  phases.some((phase) => phase !== "engine") || chosen.some(({ name }) => name in EXPECTED_REFUSALS);
const references = needsOracle ? referenceManifests(directories) : [];
const outcomes: Outcome[] = [];
const [failed, refused]: [string[], string[]] = [[], []];
const indented = (text: string): string => text.replace(/^/gm, "      ");

const queue = chosen.entries();

async function work(): Promise<void> {
  for (const [index, subject] of queue) {
    const found = await examine(subject, directories[index]!, references[index]).catch(
      (error: Error): Outcome => ({ fault: error.message }),
    );
    const outcome = checkRefusal(found, EXPECTED_REFUSALS[subject.name], phases);
    outcomes.push(outcome);
    if ("passed" in outcome) {
      console.log(`ok    ${subject.name} (${outcome.passed.join(", ")})`);
    } else if ("fault" in outcome) {
      failed.push(subject.name);
      console.log(`FAIL  ${subject.name}\n${indented(outcome.fault)}`);
    } else {
      refused.push(`${subject.name}\n${indented(outcome.refusal.message)}`);
    }
  }
}
// One project is built while another is in the browser.
await Promise.all([work(), work()]);
await Promise.all([(await browser)?.close(), engines.close()]);

const isWhole = positionals.length === 0;
const faults = runFaults({
  outcomes,
  // Some phases do not apply to some projects, so naming a project alone requires none.
  requiredPhases: isWhole || values.phase ? phases : [],
  ...(isWhole && phases.includes("expressions") && { expressions }),
});
if (refused.length > 0) console.log(`\nAs expected, Pax itself cannot build:\n${refused.join("\n")}`);
if (engines.shortened.length > 0) {
  console.log(`\nCompared only until the stock engine panicked:\n${indented(engines.shortened.join("\n"))}`);
}
if (browser) console.log(`\nScreenshots and console logs are in ${SCREENSHOTS}`);
if (expressions.all > 0) {
  console.log(
    `\n${expressions.compiled} of the ${expressions.all} expressions that can change are compiled.`,
  );
}
if (failed.length > 0) console.log(`\nFailed: ${failed.join(" ")}`);
for (const fault of faults) console.log(`\nThe run fails: ${fault}.`);
const conforming = chosen.length - failed.length - refused.length;
console.log(`\n${conforming} conform, ${failed.length} fail, and ${refused.length} are refused by Pax.`);
process.exitCode = failed.length + faults.length > 0 ? 1 : 0;

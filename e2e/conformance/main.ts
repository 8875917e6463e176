import { parseArgs } from "node:util";
import { accepted, type Json, refusalOf, type Verdict } from "../oracle/index.ts";
import { type Browser, launchBrowser } from "../support/browser.ts";
import { choose } from "../support/choose.ts";
import { buildFault, firstFramesFault, likenessFault, recordOurs, SCREENSHOTS } from "./apps.ts";
import { manifestFault, referenceManifests } from "./manifests.ts";
import { siteByPeer } from "./peer-sites.ts";
import { type Subject, subjects } from "./subjects.ts";

const USAGE = `npm run conformance -- [--phase PHASE]… [PROJECT]…

  manifest  Every example and language case has the manifest that Pax's compiler gives it.
  build     Every example builds unchanged, and draws its first frames with no error.
  pixels    The top-level examples show the text and pixels of their pax-cli builds.

Only "pixels" runs pax-cli. With it, pax-cli also tries any example that paxc cannot build.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { phase: { type: "string", multiple: true }, help: { type: "boolean" } },
});
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const phases = choose("phase", values.phase, ["manifest", "build", "pixels"]);
const everySubject = subjects();
const names = choose(
  "project",
  positionals,
  everySubject.map(({ name }) => name),
);

type Outcome = { passed: string[] } | { fault: string } | { beyondPax: string };

function phasesOf({ kind }: Subject): string[] {
  if (kind === "top-level example") return phases;
  return phases.filter((phase) => phase === "manifest" || (phase === "build" && kind === "fixture"));
}

let browser: Browser | undefined;

async function examine(subject: Subject, directory: string, reference: Verdict<Json>): Promise<Outcome> {
  const { name } = subject;
  const passed = phasesOf(subject);
  const refusal = refusalOf(reference);
  if (refusal) return { beyondPax: refusal };

  const unequal = passed.includes("manifest") && (await manifestFault(directory, accepted(reference)));
  if (unequal) return { fault: unequal };
  if (passed.every((phase) => phase === "manifest")) return { passed };

  const unbuilt = await buildFault(name, directory);
  const asksPeer = (unbuilt ? phases : passed).includes("pixels");
  const peer = asksPeer ? await siteByPeer(name) : undefined;
  // If only pax-cli fails, it is more likely broken here than beaten, and nothing was compared.
  if (peer && "failure" in peer) {
    return unbuilt ? { beyondPax: peer.failure } : { fault: `only pax-cli fails:\n${peer.failure}` };
  }
  if (unbuilt) return { fault: unbuilt };

  browser ??= await launchBrowser();
  const ours = await recordOurs(browser, name);
  const fault = firstFramesFault(ours) ?? (peer && (await likenessFault(browser, name, ours, peer.site)));
  return fault ? { fault } : { passed };
}

const chosen = everySubject.filter((subject) => names.includes(subject.name) && phasesOf(subject).length > 0);
const directories = chosen.map((subject) => subject.unpack());
const references = referenceManifests(directories);
const [failed, beyondPax]: [string[], string[]] = [[], []];
const indented = (text: string): string => text.replace(/^/gm, "      ");

for (const [index, subject] of chosen.entries()) {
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
await browser?.close();

const conforming = chosen.length - failed.length - beyondPax.length;
if (beyondPax.length > 0) console.log(`\nPax itself cannot build:\n${beyondPax.join("\n")}`);
if (browser) console.log(`\nScreenshots and console logs are in ${SCREENSHOTS}`);
if (failed.length > 0) console.log(`\nFailed: ${failed.join(" ")}`);
console.log(`\n${conforming} conform, ${failed.length} fail, and ${beyondPax.length} are beyond Pax.`);
process.exitCode = failed.length > 0 || conforming === 0 ? 1 : 0;

import { expect } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { paxcOk, repository } from "../support/paxc.ts";
import { scratchProject } from "../support/projects.ts";
import { cargoToml, lockFile, type useBrowser } from "../web/support.ts";
import { randomExpressions, type Options } from "./random.ts";

const PER_PROBE = 40;
const FRAMES = 8;
const SLOTS = Array.from({ length: PER_PROBE }, (_, at) => `v${at}`);

/** Logs what its properties hold, exactly, in every frame. */
const PROBE = `use pax_kit::*;
#[pax]
#[inlined(@settings { @pre_render: show })]
pub struct Probe { pub first: Property<usize>, ${SLOTS.map((it) => `pub ${it}: Property<PaxValue>`).join(", ")} }
impl Probe {
    pub fn show(&mut self, _: &NodeContext) {
        let values = [${SLOTS.map((it) => `self.${it}.get()`).join(", ")}];
        let lines = (self.first.get()..).zip(values).map(|(at, value)| format!("\\n#{at} {value:?}"));
        log::error!("{}", lines.collect::<String>());
    }
}`;

function templateOf(expressions: readonly string[]): string {
  const probes = Array.from({ length: expressions.length / PER_PROBE }, (_, probe) => {
    const first = probe * PER_PROBE;
    // The engine evaluates a list's items itself, so those reach their closures through its table.
    const values = SLOTS.map((slot, at) => [slot, `{${expressions[first + at]}}`] as const).map(
      ([slot, value], at) => `${slot}=${at % 5 === 4 ? `[${value}]` : value}\n`,
    );
    return `<Probe first=${first}\n${values.join("")}/>\n`;
  });
  return `for (item, i) in self.rows {\n${probes.join("")}}\n@settings { @tick: change }\n`;
}

/** Builds one app of random expressions both ways, and compares every value in every frame. */
export async function expectSameValues(
  browser: ReturnType<typeof useBrowser>,
  options: Options,
): Promise<void> {
  const expressions = randomExpressions(options);
  const files = {
    "Cargo.toml": cargoToml("probe"),
    "src/probe.rs": PROBE,
    "src/lib.pax": templateOf(expressions),
  };
  const project = scratchProject(
    { ...files, ...lockFile },
    { base: join(repository, "e2e/expressions/probe") },
  );
  const flags = options.mayOverflow ? ["--release"] : [];

  const run = async (how: string) => {
    const out = project.path(how);
    const { stderr } = await paxcOk([
      "build",
      project.directory,
      "--expressions",
      how,
      "--out",
      out,
      ...flags,
    ]);
    expect(stderr).not.toContain("~paxc/bindings.rs");
    const app = await browser.app(await browser.serve(out), { fixedClock: true });
    await app.step(FRAMES);
    expect(app.errors.filter((error) => /panic/.test(error))).toEqual([]);
    expect(app.warnings.filter((warning) => warning.includes("unexpected type"))).toEqual([]);
    return app.errors
      .flatMap((error) => error.match(/^#\d+ .*|calls \d+/gm) ?? [])
      .map((it) => it.replace(/ color: .*/, ""));
  };
  const [compiled, interpreted] = [await run("compiled"), await run("interpreted")];

  const differences = interpreted.flatMap((line, at) => {
    const expression = expressions[Number(/^#(\d+)/.exec(line)?.[1])];
    return line === compiled[at] ? [] : { expression, interpreted: line, compiled: compiled[at] };
  });
  expect(differences.slice(0, 5)).toEqual([]);
  expect(interpreted.length).toBeGreaterThan(options.count * (FRAMES - 2));
  expect(new Set(interpreted).size).toBeGreaterThan(options.count * 2);

  await paxcOk(["cartridge", project.directory, "--release", "--out", project.path("cartridge")]);
  const closures = readFileSync(project.path("cartridge/bindings/app.rs"), "utf8").match(/fn expression_/g)!;
  expect(closures.length).toBeGreaterThan(options.count / 2);
}

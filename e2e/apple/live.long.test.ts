// `paxc run --target macos`, with the cartridge built for this machine. A stand-in for Xcode makes an app of the C host.
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { resolveProject } from "@paxc/cargo";
import { execa } from "execa";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { lockProject } from "../../conformance/corpus/index.ts";
import { writeFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, type Files } from "../support/projects.ts";
import { buildHost, messagesIn } from "./native/host.ts";
import { chassisWithoutDrawing } from "./native/without-drawing.ts";
import { standInMac } from "./support/mac.ts";

const COLD_ENGINE = 20 * 60_000;
const PATIENCE_MS = 3 * 60_000;

const SOURCE = `use pax_kit::*;

#[pax]
#[main]
#[file("lib.pax")]
pub struct Counter {
    pub count: Property<usize>,
}

impl Counter {
    pub fn increment(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.count.set(self.count.get() + 1);
    }

    pub fn begin(&mut self, _ctx: &NodeContext) {
        self.count.set(100);
    }
}

#[pax]
#[inlined(<Text text="Inlined" height=20px/>)]
pub struct Label {}
`;

const TEMPLATE = `<Text text={"Count " + count} height=20px/>
<Group height=20px><Label/></Group>
<Rectangle fill=RED @click=self.increment/>
`;

const project = scratchProject({
  "src/lib.rs": SOURCE,
  "src/lib.pax": TEMPLATE,
  // Pax's own host starts only on Apple's systems.
  "src/main.rs": "fn main() {}\n",
});
const [folder, orders] = [scratchFolder(), scratchFolder()];
const mac = standInMac({
  "xcodebuild -project": {
    app: `echo started; exec "${folder}/host" "\${0%/*}/PaxCartridge" "" "${folder}/click" "${orders}"`,
  },
});
let triple: string;
let running: ReturnType<typeof startRun>;

function startRun(...args: string[]) {
  const script = [
    join(repository, "scripts/run-ts.js"),
    join(import.meta.dirname, "native/paxc-for-this-machine.ts"),
  ];
  const command = [...script, triple, "run", project.directory, "--target=macos", "--arch=arm64", ...args];
  const child = execa(process.execPath, command, { env: mac.env, reject: false, stdin: "ignore" });
  const printed = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (printed.stdout += chunk));
  child.stderr.on("data", (chunk) => (printed.stderr += chunk));
  return { child, printed };
}

/** The texts of the latest process, sorted. */
function texts(): string[] {
  const shown = new Map<unknown, string>();
  for (const frame of running.printed.stdout
    .split("started\n")
    .at(-1)!
    .match(/^[\da-f]+(?=\n)/gm) ?? []) {
    for (const { TextUpdate: update, TextDelete: deleted } of messagesIn(frame)) {
      if (update?.content) shown.set(update.id, update.content);
      if (deleted !== undefined) shown.delete(deleted);
    }
  }
  return [...shown.values()].sort();
}

async function eventually(check: () => void, patience = PATIENCE_MS): Promise<void> {
  for (const deadline = Date.now() + patience; ; await sleep(25)) {
    try {
      return check();
    } catch (error) {
      if (Date.now() < deadline && running.child.exitCode === null) continue;
      throw new Error(`${error.message}\n${running.printed.stderr}`, { cause: error });
    }
  }
}

const shows = (...expected: string[]) => eventually(() => expect(texts()).toEqual(expected));
const says = (line: RegExp) => eventually(() => expect(running.printed.stderr).toMatch(line));
const launches = () => running.printed.stdout.split("started\n").length - 1;
const replace = (path: string, from: string, to: string) => ({ [path]: (text) => text.replace(from, to) });

async function edit(files: Files, line: RegExp): Promise<void> {
  running.printed.stderr = "";
  project.write(files);
  await says(line);
}

async function order(name: string): Promise<void> {
  writeFiles(orders, { [name]: "" });
  await eventually(() => expect(existsSync(join(orders, name))).toBe(false));
}

beforeAll(async () => {
  lockProject(project.directory);
  const forMac = await resolveProject(project.directory, { target: "macos" });
  const patch = await chassisWithoutDrawing(forMac);
  project.write({ "Cargo.toml": (text) => `${text}${patch}\n[profile.dev]\nopt-level = 0\n` });
  await buildHost(forMac, folder);
  triple = forMac.toolchain.host;
  running = startRun();
  await eventually(() => expect(texts()).toEqual(["Count 0", "Inlined"]), COLD_ENGINE);
}, COLD_ENGINE);

afterAll(async () => {
  running?.child.kill("SIGINT");
  await running?.child;
  removeScratch();
});

describe("the running app", () => {
  beforeAll(async () => {
    await order("click");
    await order("click");
    await shows("Count 2", "Inlined");
    mac.calls();
  });

  test("takes a template edit, and keeps its count", async () => {
    await edit(replace("src/lib.pax", '"Count "', '"Clicks "'), /Updated src.lib\.pax/);
    await shows("Clicks 2", "Inlined");
    await order("click");
    await shows("Clicks 3", "Inlined");
  });

  test("gains and loses elements", async () => {
    const added = 'for i in 0..2 { <Text text={"Row " + i + " of " + count} height=20px/> }';
    await edit(replace("src/lib.pax", "<Label/>", `<Label/>${added}`), /Updated/);
    await shows("Clicks 3", "Inlined", "Row 0 of 3", "Row 1 of 3");
    await edit(replace("src/lib.pax", added, ""), /Updated/);
    await shows("Clicks 3", "Inlined");
  });

  test("takes an inlined template without rustc", async () => {
    await edit(replace("src/lib.rs", "Inlined", "Label"), /Updated src.lib\.rs/);
    await shows("Clicks 3", "Label");
    expect(running.printed.stderr).not.toContain("Compiling");
  });

  test("outlasts a mistake", async () => {
    await edit(replace("src/lib.pax", '<Text text={"Clicks "', '<Txet text={"Total "'), /error\[.*Txet/);
    await edit(replace("src/lib.pax", "Txet", "Text"), /Updated/);
    await shows("Label", "Total 3");
  });

  test("has the edits again if its host starts another engine", async () => {
    await order("reopen");
    await shows("Label", "Total 0");
  });

  test("has been through all that in one process, without Xcode", () => {
    expect([launches(), mac.calls()]).toEqual([1, []]);
  });
});

describe("the app starts again, and paxc says why,", () => {
  test("for Rust", async () => {
    await edit(
      replace("src/lib.rs", "+ 1", "+ 10"),
      /Restarted src.lib\.rs .* its compiled Rust has changed/,
    );
    await eventually(() => expect(launches()).toBe(2));
    await order("click");
    await shows("Label", "Total 10");
  });

  test("for an edit that cannot be swapped", async () => {
    const handler = { "src/lib.pax": (text) => `${text}@settings { @mount: begin }\n` };
    await edit(handler, /Restarted src.lib\.pax .* the root's handlers/);
    await shows("Label", "Total 100");
  });

  test("for an asset", async () => {
    await edit({ "assets/note.txt": "new" }, /Restarted .* its assets, metadata or host have changed/);
    await eventually(() => expect(launches()).toBe(4));
  });

  test("for the next edit after it has failed", async () => {
    await order("fail");
    await says(/Waiting for an edit, since the app has failed/);
    await edit(replace("src/lib.pax", "Total", "Sum"), /Restarted .* it had ended/);
    await shows("Label", "Sum 100");
  });
});

describe("the command ends", () => {
  test("with the app", async () => {
    await order("quit");
    expect((await running.child).exitCode).toBe(0);
  });

  test("with status 1 if the app fails before any edit", async () => {
    running = startRun();
    await shows("Label", "Sum 100");
    await order("fail");
    expect((await running.child).exitCode).toBe(1);
  });

  test("with status 1 if the first build fails", async () => {
    project.write(replace("src/lib.pax", "<Text", "<Txet"));
    running = startRun();
    expect(await running.child).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("Txet") });
  });
});

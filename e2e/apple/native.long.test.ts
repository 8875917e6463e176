import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { compileNativeLibrary, resolveProject } from "@paxc/cargo";
import { compile } from "@paxc/compiler";
import { execa } from "execa";
import { join } from "node:path";
import { lockProject } from "../../conformance/corpus/index.ts";
import { writeFiles } from "../support/files.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";
import { buildHost, textsIn } from "./native/host.ts";
import { chassisWithoutDrawing } from "./native/without-drawing.ts";

afterAll(removeScratch);

const COLD_ENGINE = 20 * 60_000;

const SOURCE = `use pax_kit::*;

pax_kit::runnable! { root: crate::Counter, init: start }
pax_kit::runnable! { root: crate::Other }

#[pax]
#[inlined(
    <Text text={greeting + " " + count + ($macos ? " on a Mac" : "")} height=20px/>
    <Rectangle fill=RED @click=self.increment/>
)]
pub struct Counter {
    pub greeting: Property<String>,
    pub count: Property<usize>,
}

impl Counter {
    pub fn increment(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.count.set(self.count.get() + 1);
    }
}

fn start(context: &InitContext) -> AppResult<Counter> {
    let greeting = String::from_utf8_lossy(context.startup_data()).into_owned();
    Ok(Counter { greeting: Property::new(greeting), ..Default::default() })
}

#[pax]
#[inlined(<Text text="The other root"/>)]
pub struct Other {}
`;

describe.each(["interpreted", "compiled"])(
  "the native cartridge, built for this machine with %s expressions",
  (expressions) => {
    const folder = scratchFolder();

    beforeAll(async () => {
      const app = scratchProject({ "src/lib.rs": SOURCE });
      lockProject(app.directory);
      const forMac = await resolveProject(app.directory, { target: "macos" });
      // The very code that a Mac gets.
      const { cartridge, diagnostics } = compile({
        graph: forMac.graph,
        sources: forMac.sources,
        profile: "debug",
        expressions,
        emit: "cartridge",
      });
      expect(diagnostics).toEqual([]);

      const patch = await chassisWithoutDrawing(forMac);
      app.write({ "Cargo.toml": (text) => `${text}${patch}\n[profile.dev]\nopt-level = 0\n` });
      const project = await resolveProject(app.directory, { target: "macos", triple: forMac.toolchain.host });
      const options = { bindings: cartridge.bindings, entry: "crate::Counter", hasSdk: true };
      await compileNativeLibrary(project, { ...options, output: join(folder, "PaxCartridge") });

      writeFiles(folder, cartridge.programs);
      await buildHost(forMac, folder);
    }, COLD_ENGINE);

    const host = (root: string) =>
      execa("./host", ["./PaxCartridge", root, "click"], { cwd: folder, reject: false });

    /** The texts that each frame sets. */
    async function textsOf(root: string): Promise<string[][]> {
      const { stdout, stderr, exitCode } = await host(root);
      expect([exitCode, stderr]).toEqual([0, ""]);
      return stdout.split("\n").map(textsIn);
    }

    test("starts with the host's data, and a click changes its text", async () => {
      const frames = await textsOf("");
      expect([frames.slice(0, 2).flat(), frames.slice(2).flat()]).toEqual([
        ["Hello 0 on a Mac"],
        ["Hello 1 on a Mac"],
      ]);
    });

    test("starts the root that the host names, or says that there is none", async () => {
      expect((await textsOf("crate::Other")).flat()).toEqual(["The other root"]);
      expect(await host("Nothing")).toMatchObject({
        exitCode: 5,
        stderr: expect.stringContaining("`Nothing` is not one of its roots"),
      });
    });
  },
);

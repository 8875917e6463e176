import { afterAll, afterEach, expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { removeScratch } from "../support/projects.ts";
import { Monorepo, SLOW } from "./support/monorepo.ts";

jest.setTimeout(SLOW);
let stop: (() => Promise<unknown>) | undefined;
afterEach(() => stop?.());
afterAll(removeScratch);

test("`serve` honours a base path and a named origin, and warns of an option that no target has", async () => {
  const monorepo = await Monorepo.withNx();
  await monorepo.nx("generate", "pax-app", "shop");
  const origin = "http://localhost:5173";
  const args = ["serve", "shop", "--port=0", "--basePath=/shop/", `--allowOrigin=${origin}`, "--bsaePath=/"];
  const options = { cwd: monorepo.files.directory, env: monorepo.environment(), extendEnv: false };
  const server = execa(monorepo.bin("nx"), args, {
    ...options,
    all: true,
    detached: true,
    reject: false,
    stdin: "ignore",
  });
  stop = () => (process.kill(-server.pid!, "SIGINT"), server);
  let printed = "";
  const url = await new Promise<string>((resolve, reject) => {
    server.all.on("data", (chunk) => /http:\/\/127\S+(?=\s)/.exec((printed += chunk))?.forEach(resolve));
    void server.then(() => reject(new Error(printed)));
  });
  expect(url).toMatch(/\/shop\/$/);
  expect((await fetch(url, { headers: { origin } })).headers.get("access-control-allow-origin")).toBe(origin);
  expect(printed.match(/no target of nx-pax has.*/g)).toEqual([
    expect.stringContaining("`bsaePath`; did you mean `basePath`?"),
  ]);
});

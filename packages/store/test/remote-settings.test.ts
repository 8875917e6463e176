import { expect, test } from "@jest/globals";
import { findRemote } from "../src/remote/settings.ts";
import { at, setEnv, write } from "./support.ts";

// These only read settings. No request is sent.

const remote = () => findRemote(at("repo/app"));
const TURBO = { TURBO_API: "http://127.0.0.1:1/", TURBO_TOKEN: "secret", TURBO_TEAM: "us" };

test.each(["NX_SKIP_REMOTE_CACHE", "NX_DISABLE_REMOTE_CACHE", "NX_SKIP_NX_CACHE", "NX_DISABLE_NX_CACHE"])(
  "Nx's server comes before Turborepo's, and %s turns it off",
  async (name) => {
    setEnv({ ...TURBO, NX_SELF_HOSTED_REMOTE_CACHE_SERVER: "http://127.0.0.1:2/" });
    expect(await remote()).toMatchObject({ base: "http://127.0.0.1:2/v1/cache", token: undefined });
    setEnv({ [name]: "true" });
    expect(await remote()).toBeUndefined();
  },
);

test.each([
  [{}, true, true],
  [{ TURBO_CACHE: "local:rw,remote:r" }, true, false],
  [{ TURBO_CACHE: "remote:w" }, false, true],
  [{ TURBO_CACHE: "local:rw" }, false, false],
  [{ TURBO_REMOTE_CACHE_READ_ONLY: "1" }, true, false],
  [{ TURBO_FORCE: "true" }, false, true],
])("with %j, Turborepo's cache is read: %s, and written: %s", async (variables, reads, writes) => {
  setEnv({ ...TURBO, ...variables });
  expect(await remote()).toMatchObject({
    base: "http://127.0.0.1:1/v8/artifacts",
    query: { slug: "us" },
    reads,
    writes,
  });
});

test("Turborepo's variables come before its files, and those are the root's", async () => {
  write(at("repo/app/turbo.json"), '{ "extends": ["//"] }');
  write(
    at("repo/turbo.jsonc"),
    '// Ours\n{ "remoteCache": { "apiUrl": "http://127.0.0.1:3", "timeout": 5, }, }',
  );
  write(at("config/turborepo/config.json"), '{ "token": "from login" }');
  expect(await remote()).toBeUndefined();

  write(at("repo/.turbo/config.json"), '{ "teamid": "team_1" }');
  const linked = {
    base: "http://127.0.0.1:3/v8/artifacts",
    query: { teamId: "team_1" },
    token: "from login",
    timeout: 5,
  };
  expect(await remote()).toMatchObject(linked);
  setEnv(TURBO);
  expect(await remote()).toMatchObject({ base: "http://127.0.0.1:1/v8/artifacts", token: "secret" });

  write(at("repo/turbo.jsonc"), '{ "remoteCache": { "enabled": false } }');
  expect(await remote()).toBeUndefined();
});

test("outside a Turborepo workspace, a token alone names no server", async () => {
  setEnv({ TURBO_TOKEN: "secret", TURBO_TEAM: "us" });
  expect(await remote()).toBeUndefined();
});

test.each(["PAXC_REMOTE_CACHE", "PAXC_REMOTE_CACHE_TIMEOUT"])("a wrong %s is named", async (name) => {
  setEnv({ [name]: "no" });
  await expect(remote()).rejects.toThrow(new RegExp(`^${name} .*\`no\``));
});

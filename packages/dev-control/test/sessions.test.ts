import { beforeEach, expect, test } from "@jest/globals";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { useScratch } from "../../system/test/support.ts";
import { announce, findSession, liveSessions } from "../src/sessions.ts";

const { path, write } = useScratch();
const folder = () => path("state/paxc/sessions");

beforeEach(() => void (process.env["XDG_STATE_HOME"] = path("state")));

function serve(name: string): () => void {
  write(`${name}/src/lib.rs`, "");
  return announce({ directory: path(name), origin: name, endpoint: "", secret: "secret" });
}

test("the project around the working folder wins, then the only one; a path never falls back", () => {
  serve("shop");
  expect(findSession({}, path()).origin).toBe("shop");
  const withdraw = serve("shop/admin");
  expect(findSession({}, path("shop/admin/src")).origin).toBe("shop/admin");
  expect(findSession({}, path("shop/src")).origin).toBe("shop");
  expect(() => findSession({}, path())).toThrow("several apps are running");
  withdraw();
  expect(() => findSession({ path: path("shop/admin") })).toThrow("is not running");
  expect(() => findSession({ path: path("shop/admin"), session: liveSessions()[0]!.id })).toThrow("serves");
});

test("a record is its user's alone; one of a dead server is removed, and a damaged one passed over", () => {
  serve("shop");
  const file = `${folder()}/${readdirSync(folder())[0]}`;
  expect(statSync(file).mode & 0o077).toBe(0);
  const record = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(file, JSON.stringify({ ...record, owner: { ...record.owner, start: -1e15 } }));
  writeFileSync(`${folder()}/damaged.json`, "{");
  expect(liveSessions()).toEqual([]);
  expect(readdirSync(folder())).toEqual(["damaged.json"]);
});

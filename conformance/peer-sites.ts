import { execa } from "execa";
import { cpSync, existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { devCache } from "../e2e/support/dev-cache.ts";
import { installPeer, peerBuild, peerSite, unpackForPeer } from "../e2e/support/peer.ts";
import { digestOf } from "./subjects.ts";

/** The site that pax-cli builds from an example, or why it cannot. A site is built once and kept. */
export async function siteByPeer(name: string): Promise<{ site: string } | { failure: string }> {
  const directory = unpackForPeer(name);
  const site = join(devCache("peer-sites"), `${name}-${digestOf(directory)}`);
  if (existsSync(site)) return { site };

  installPeer();
  console.error(`Building ${name} with pax-cli`);
  const { file, args, env } = peerBuild(directory);
  const { failed, all = "" } = await execa(file, args, { env, all: true, reject: false, stdin: "ignore" });
  if (failed) return { failure: /^error[^]*?(?=\n\n|$(?![^]))/im.exec(all)?.[0] ?? all.slice(-1000) };
  cpSync(peerSite(directory), `${site}.partial`, { recursive: true });
  renameSync(`${site}.partial`, site);
  return { site };
}

import type { CargoOptions, Project } from "@paxc/cargo";
import type { Destination } from "@paxc/steps";
import type { AppOptions } from "./api.ts";
import type { Session } from "./session.ts";
import type { CartridgeResult } from "./steps/cartridge.ts";

/** All that the commands know of the web, or of Apple's systems. */
export interface Platform {
  /** Checks the options, and settles what depends on this machine, before anything is compiled. */
  prepare(options: AppOptions): PlatformBuild | Promise<PlatformBuild>;
  /** Copies Pax's host, from the crate in the folder `hostCrate`, into the project. It replaces no file. */
  eject(project: Project, hostCrate: string): Promise<EjectedInterface>;
  /** Fetches the tools that its steps run, if it needs any beside cargo. */
  fetchTools?(project: Project, options: CargoOptions): Promise<void>;
}

/** A platform's part of one build. `Extras` are added to the build's result. */
export interface PlatformBuild<Extras extends object = object> {
  /** What the project is resolved for, if not its target's usual triple. */
  readonly triple?: string | undefined;
  /** Runs the steps that take a cartridge to an app in `destination`. */
  run(session: Session, cartridge: CartridgeResult, destination: Destination): Promise<Extras>;
}

export interface EjectedInterface {
  readonly folder: string;
  /** Names of the files that were written. */
  readonly written: readonly string[];
  /** Names of the files that were there already, and were left alone. */
  readonly kept: readonly string[];
}

import type { Planner } from "@paxc/chassis";
import type { SiteRequest } from "./site.ts";

export type Planning = Planner<SiteRequest>;

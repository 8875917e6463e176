import type { Planner } from "@paxc/platform-shared";
import type { SiteRequest } from "./site.ts";

export type Planning = Planner<SiteRequest>;

// Runs in each page of a UI test, after the hooks and before the clock is fixed.
import { watchApp } from "../../dev-control/browser/running-app.ts";
import type { PageApi } from "../src/page-api.ts";
import { aim } from "./aim.ts";
import { find } from "./find.ts";
import { repaint } from "./repaint.ts";

watchApp(() => {});
Object.assign(window, { paxcTest: { find, aim, repaint } satisfies PageApi });

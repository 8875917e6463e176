import { writeFileSync } from "node:fs";
import { DIAGNOSTICS_PAGE, diagnosticsPage } from "./diagnostics-page.ts";

writeFileSync(DIAGNOSTICS_PAGE, await diagnosticsPage());

export { type CommandName, DevClient, type Given } from "./client.ts";
export { Controller, type Request } from "./controller.ts";
export { look } from "./look.ts";
export { PATHS } from "./messages.ts";
export { AGENT_SCRIPT, INSPECTOR_SCRIPT } from "./scripts.ts";
export type { ServedProject } from "./served-app.ts";
export { announce, describeSession, findSession, liveSessions, newSecret } from "./sessions.ts";

export { develop, type DevOptions } from "./dev-server.ts";
export { serveSite, type ServeOptions, type SiteServer } from "./serve-site.ts";
export { LiveProject } from "./live-project.ts";
export type { ServerMessage } from "./messages.ts";
export { runNative } from "./native/run-native.ts";
export { checkProxyAddress } from "./proxy.ts";
export { refuse, respond, sendText } from "./respond.ts";
export { listen } from "./listen.ts";

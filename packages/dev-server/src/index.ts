export { develop, type DevOptions } from "./dev-server.ts";
export { openInBrowser } from "./open.ts";
export { serveSite, type ServeOptions, type SiteServer } from "./serve-site.ts";

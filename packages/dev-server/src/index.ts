export { develop, type DevOptions } from "./dev-server.ts";
export { serveSite, type ServeOptions, type SiteServer } from "./serve-site.ts";

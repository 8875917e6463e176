// `nx-pax/vite`. Each name here is public.
export type { AppSettings, PaxOptions } from "./options.ts";
export { pax, pax as default } from "./plugin.ts";

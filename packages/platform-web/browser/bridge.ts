// Pax's host imports an app by address. An embedded app is loaded already, and is handed over through this module.
import type { HostedApp } from "./pax.ts";

export let init_web: HostedApp["init_web"];
export let pax_pump_shutdowns: HostedApp["pax_pump_shutdowns"];
export let pax_set_shutdown_waker: HostedApp["pax_set_shutdown_waker"];

export function connect(app: HostedApp): void {
  ({ init_web, pax_pump_shutdowns, pax_set_shutdown_waker } = app);
}

/** The host's call to load the wasm. */
export default function (): void {}

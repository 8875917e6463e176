/** The engine's own `#[wasm_bindgen]` items, which are for its host and not for an app's users. */
const ENGINE_EXPORTS = [
  "InterruptResult",
  "PaxChassisWeb",
  "init_console_logging",
  "pax_pump_shutdowns",
  "pax_set_shutdown_waker",
  "wasm_memory",
];

export function isEngineExport(name: string): boolean {
  return ENGINE_EXPORTS.includes(name);
}

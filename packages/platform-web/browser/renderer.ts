/** The engine takes WebGPU whenever `navigator.gpu` exists, and then draws nothing if it has no adapter. */
export async function chooseRenderer(): Promise<void> {
  if (!("gpu" in navigator)) return;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  if (adapter) return;
  delete (navigator as { gpu?: unknown }).gpu;
  delete (Navigator.prototype as { gpu?: unknown }).gpu;
}

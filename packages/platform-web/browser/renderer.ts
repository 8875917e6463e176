import type { Renderer } from "../src/embedding/description.ts";

/** Gives the renderer that the engine will take. The rule must be that of the chassis's `BrowserSurfacePolicy`. */
export async function chooseRenderer(): Promise<Renderer> {
  await hideUnusableGpu();
  return "gpu" in navigator && !isIosWebKit(navigator.userAgent) ? "webgpu" : "canvas";
}

/** The engine takes WebGPU whenever `navigator.gpu` exists, and then draws nothing if it has no adapter. */
async function hideUnusableGpu(): Promise<void> {
  if (!("gpu" in navigator)) return;
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  if (adapter) return;
  delete (navigator as { gpu?: unknown }).gpu;
  delete (Navigator.prototype as { gpu?: unknown }).gpu;
}

function isIosWebKit(agent: string): boolean {
  return /iP(?:hone|ad|od)/.test(agent) && agent.includes("AppleWebKit") && !/(?:Cr|Fx|Edg)iOS/.test(agent);
}

export type LayerType = "Fill" | "Stroke";

/** The variant by which the engine tells a `Fill { … }` or a `Stroke { … }` from a plain object. */
export const LAYER = "__layer";

export function isLayerType(name: string | undefined): name is LayerType {
  return name === "Fill" || name === "Stroke";
}

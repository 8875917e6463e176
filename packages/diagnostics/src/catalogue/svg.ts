import type { CatalogueSection } from "./entry.ts";

export const svgCodes = {} as const satisfies CatalogueSection;

import type { CatalogueSection } from "./entry.ts";

export const cartridgeCodes = {} as const satisfies CatalogueSection;

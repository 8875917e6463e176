import type { CatalogueSection } from "./entry.ts";

export const buildCodes = {} as const satisfies CatalogueSection;

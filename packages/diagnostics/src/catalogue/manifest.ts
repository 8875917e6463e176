import type { CatalogueSection } from "./entry.ts";

export const manifestCodes = {} as const satisfies CatalogueSection;

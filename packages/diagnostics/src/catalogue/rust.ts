import type { CatalogueSection } from "./entry.ts";

export const rustCodes = {} as const satisfies CatalogueSection;

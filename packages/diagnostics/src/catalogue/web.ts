import type { CatalogueSection } from "./entry.ts";

export const webCodes = {} as const satisfies CatalogueSection;

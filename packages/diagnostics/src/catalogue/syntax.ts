import type { CatalogueSection } from "./entry.ts";

export const syntaxCodes = {} as const satisfies CatalogueSection;

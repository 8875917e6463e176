import type { CatalogueSection } from "./entry.ts";

export const cargoCodes = {} as const satisfies CatalogueSection;

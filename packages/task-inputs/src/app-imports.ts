/** The files that may import a Pax app, through `nx-pax/vite`. */
export const SCRIPT_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

export function appsImportedBy(source: string): string[] {
  const imports = source.includes("pax:")
    ? source.matchAll(/\b(?:from|import)\s*\(?\s*["'`]pax:([^"'`]+)["'`]/g)
    : [];
  return [...new Set([...imports].map(([, name]) => name!))];
}

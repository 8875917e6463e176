/** What the plugin calls the inputs that a project's targets share in Nx. */
export const NAMED_INPUTS = { declarations: "paxDeclarations", sources: "paxSources" } as const;

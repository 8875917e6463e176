/** What a build did to the open pages, or to a native app. */
export interface Effect {
  readonly verb: "Updated" | "Patched" | "Reloaded" | "Restarted";
  /** Why it had to start again, where that might not have been expected. */
  readonly reason?: string | undefined;
  /** The components whose state a patch could not keep. */
  readonly remounted?: readonly string[];
}

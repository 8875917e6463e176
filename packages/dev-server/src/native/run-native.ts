import type { NativeOptions } from "./native-project.ts";

/**
 * Builds and launches an app for macOS or iOS, and follows its edits until it ends. Gives whether it ended well,
 * and false if the first build fails.
 */
export async function runNative(options: NativeOptions): Promise<boolean> {
  // On demand, so that serving the web loads nothing of Apple's.
  return (await import("./native-project.ts")).runNativeProject(options);
}

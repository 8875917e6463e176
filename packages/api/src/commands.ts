// The commands that depend on a platform. This is the only place that chooses one.
import { buildFor, ejectFor, fetchToolsFor } from "@paxc/build";
import type {
  AppOptions,
  BuildResult,
  EjectedInterface,
  GalleryOptions,
  Platform,
  ProjectOptions,
  RunnableApp,
} from "@paxc/build";
import { web } from "@paxc/platform-web";
import { requireAppleHost } from "@paxc/toolchain";

async function platformOf({ target = "web" }: ProjectOptions): Promise<Platform> {
  return target === "web" ? web : (await loadApple()).apple;
}

function loadApple(): Promise<typeof import("./apple.ts")> {
  requireAppleHost();
  return import("./apple.ts");
}

/** Builds a deployable artefact, doing only the steps whose inputs have changed. */
export async function buildApp(options: AppOptions): Promise<BuildResult> {
  return buildFor(await platformOf(options), options);
}

/** Writes the gallery of a library's or an app's components and previews, as a static site. */
export function buildGallery(options: GalleryOptions): Promise<BuildResult> {
  return buildFor(web, { ...options, gallery: true, target: "web", profile: "debug" });
}

/** Builds a native app for this Mac, or for the simulator or device that it is to run on. */
export async function buildToRun(options: AppOptions): Promise<RunnableApp> {
  return (await loadApple()).buildLaunchable(options);
}

/** Copies Pax's host, with its page or its Xcode project, into the project, for it to change. It replaces no file. */
export async function ejectProject(
  options: ProjectOptions,
): Promise<BuildResult & { ejected?: EjectedInterface }> {
  return ejectFor(await platformOf(options), options);
}

/** Fetches a project's crates, Pax's host and for the web wasm-bindgen, so that it then builds offline. */
export async function fetchProjectTools(options: ProjectOptions): Promise<BuildResult> {
  return fetchToolsFor(await platformOf(options), options);
}

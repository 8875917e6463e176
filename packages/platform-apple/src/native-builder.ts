import { inputsOf, loadInlinedTemplates, RecentMemo, runPipeline, tellResolved } from "@paxc/build";
import type { AppOptions, FollowedBuild, InlinedTemplates, ResolutionListener, Session } from "@paxc/build";
import type { NamedManifest } from "@paxc/cartridge";
import { keyOf } from "@paxc/system";
import { chooseForApple, type AppleChoices } from "./choices.ts";
import { launcherOf, type Launcher } from "./launch-app.ts";
import { XCFRAMEWORK } from "./layout.ts";
import { appleBuild, type Packaged } from "./platform.ts";

/** What a native app is made of. Each key changes with what it names. */
export interface NativeApp {
  /** The library and the executable. */
  readonly codeKey: string;
  /** All of the package but its programs. */
  readonly packageKey: string;
  readonly roots: readonly (NamedManifest & { readonly program: Uint8Array })[];
}

export interface NativeListener extends ResolutionListener {
  /** The app will connect to paxc. */
  readonly takesEdits: boolean;
  /** The package is sound. False ends the build there, as when the running app has taken its templates. */
  needsBundle(app: NativeApp): Promise<boolean>;
}

export interface NativeResult extends FollowedBuild {
  /** Set if a bundle was made. */
  readonly launch?: Launcher | undefined;
}

/** Builds one app again and again, for the Mac, simulator or device that was chosen at the start. */
export class NativeBuilder {
  readonly #memo = new RecentMemo();
  readonly #choices: AppleChoices;
  readonly #templates: InlinedTemplates;

  static async prepare(options: AppOptions): Promise<NativeBuilder> {
    return new NativeBuilder(await chooseForApple(options, { toRun: true }), await loadInlinedTemplates());
  }

  private constructor(choices: AppleChoices, templates: InlinedTemplates) {
    this.#choices = choices;
    this.#templates = templates;
  }

  /** A Mac's apps and simulators share its loopback address. A device does not. */
  get isOnThisMac(): boolean {
    return this.#choices.device?.kind !== "device";
  }

  async build(options: AppOptions, listener: NativeListener): Promise<NativeResult> {
    let session: Session | undefined;
    const build = appleBuild(options, this.#choices, {
      takesEdits: listener.takesEdits,
      canIgnore: (input) => this.#templates.hasSameRust(input),
      onCompiled: (inputs) => this.#templates.remember(inputs),
      needsBundle: (packaged) => listener.needsBundle(describe(packaged)),
    });
    const result = await runPipeline(options, build, {
      memo: (disk) => this.#memo.over(disk),
      onResolved: (resolved) => tellResolved((session = resolved), listener),
    });
    return { ...result, ...inputsOf(session), launch: launcherOf(result, this.#choices) };
  }
}

function describe({ cartridge: compiled, slices, listing }: Packaged): NativeApp {
  const { cartridge, manifests } = compiled.detail();
  const { entries, programs } = cartridge;
  const isProgram = (path: string) =>
    path.startsWith(XCFRAMEWORK) && entries.some(({ program }) => path.endsWith(`/${program}`));
  return {
    codeKey: keyOf(slices.map(({ digests }) => digests)),
    packageKey: keyOf(listing.filter(({ path }) => !isProgram(path))),
    roots: manifests.map((root) => ({
      ...root,
      program: programs[entries.find(({ name }) => name === root.name)!.program]!,
    })),
  };
}

// Most builds follow an edit to the user's Rust and nothing else. Cargo would then only repeat its last calls of
// rustc, after a good part of a second in which it finds that out. So those calls are kept, and made again.
import { isSetByCargo } from "@paxc/cargo-model";
import { changedBefore, keyOf, readRecord, run, statIfPresent, writeRecord } from "@paxc/system";
import { dirname, portable } from "@paxc/system/path";
import { parseCargoJson } from "@paxc/toolchain";
import { stripVTControlCharacters } from "node:util";
import type { Artifact, CargoMessage, CompilerMessage, RustcMessage } from "../wrapper/cargo-messages.ts";
import { decodeFields, stampVariable, type PlannedPackage } from "../wrapper/plan.ts";
import type { RecordedInputs } from "../wrapper/recorded-inputs.ts";
import { LEFT_BY_CARGO, type WrappedOutcome } from "../wrapper/run-wrapped.ts";

/** How cargo started the wrapper. Of the environment, only what cargo added. */
interface Command {
  readonly folder: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly outputs: readonly string[];
}

/** The target's library of one of the user's packages, as it was last compiled. */
interface Unit {
  readonly id: string;
  readonly artifact: Artifact;
  /** None if cargo has found it fresh ever since a build was cut short. */
  readonly command: Command | undefined;
  /** None if it has to be compiled. */
  stamp: string | undefined;
  startedAt: number;
  findings: readonly CompilerMessage[];
}

interface Remembered {
  readonly key: string;
  readonly variables: Readonly<Record<string, string>>;
  readonly units: readonly Unit[];
}

/** One build, as far as a replay is concerned. */
export interface ReplayRequest {
  readonly record: string;
  /** Changes with all that cargo is given, but for `stamps`. */
  readonly key: string;
  readonly stamps: Readonly<Record<string, string>>;
  readonly packages: readonly PlannedPackage[];
  /** The folder of the app's manifest. */
  readonly app: string;
  /** Whether a package that is not the user's depends on one that is. */
  readonly hasOtherDependents: boolean;
  readonly triple: string;
}

/** These name pipes of a cargo that has ended. */
const JOBSERVER = /^(?:CARGO_)?M(?:AKE)?FLAGS$/;

export class Replay {
  readonly #request: ReplayRequest;
  readonly #own: readonly PlannedPackage[];
  readonly #key: string;
  readonly #last: Remembered | undefined;
  readonly #startedAt = Date.now();

  constructor(request: ReplayRequest) {
    this.#request = request;
    this.#own = request.packages.filter(({ home, target }) => home !== undefined && target === "compile");
    const ownStamps = new Set(this.#own.map(({ id }) => stampVariable(id, "target")));
    this.#key = keyOf(
      request.key,
      Object.entries(request.stamps).filter(([name]) => !ownStamps.has(name)),
    );
    this.#last = readRecord<Remembered>(request.record);
  }

  /** Gives what cargo would have, or undefined if cargo has to run. `records` are those from before this build. */
  async run(
    wrapper: string,
    records: readonly RecordedInputs[],
    { signal, color }: { readonly signal?: AbortSignal; readonly color?: boolean },
  ): Promise<WrappedOutcome | undefined> {
    const last = this.#last;
    const stale = last && this.#staleUnits(last, records);
    if (!last || !stale) return undefined;
    for (const unit of stale) unit.stamp = undefined;
    writeRecord(this.#request.record, last);

    const waiting = new Set(stale);
    const compiled: Unit[] = [];
    let ok = true;
    while (ok && waiting.size > 0) {
      const ready = [...waiting].filter((unit) => ![...waiting].some((other) => uses(unit, other)));
      const results = await Promise.all(ready.map((unit) => this.#compile(unit, wrapper, signal, color)));
      if (results.includes("broken")) return undefined;
      ok = !results.includes("refused");
      for (const unit of ready) waiting.delete(unit);
      compiled.push(...ready.filter(({ stamp }) => stamp !== undefined));
    }
    const built = last.units.filter(({ stamp }) => stamp !== undefined);
    const messages: CargoMessage[] = [
      ...last.units.flatMap((unit) => (waiting.has(unit) ? [] : unit.findings)),
      ...built.map((unit) => ({
        ...unit.artifact,
        filenames: unit.command?.outputs ?? unit.artifact.filenames,
        fresh: !compiled.includes(unit),
      })),
    ];
    const result = { ok, stdout: "", cause: "", isNetworkFailure: false };
    return {
      result,
      messages,
      compiled: compiled.map(({ artifact }) => artifact.target.name.replaceAll("-", "_")),
    };
  }

  /** After a replay. */
  keep(records: readonly RecordedInputs[]): void {
    writeRecord(this.#request.record, { ...this.#last, variables: digestsOf(variablesIn(records)) });
  }

  /** After a run of cargo. Only one that succeeded has compiled every dependency. */
  learn({ result, messages }: WrappedOutcome, records: readonly RecordedInputs[]): void {
    const commands = new Map(
      messages.filter((it) => it.reason === "paxc-command").map(({ fields }) => commandOf(fields)),
    );
    const units = this.#own.flatMap(({ id, package: folder }): Unit[] => {
      const isIts = ({ manifest_path }: Artifact | CompilerMessage) => dirname(manifest_path) === folder;
      const artifact = messages
        .filter((it) => it.reason === "compiler-artifact")
        .find((it) => isIts(it) && isForTarget(it, this.#request.triple));
      if (!artifact) return [];
      const earlier = this.#last?.units.find(
        (it) => keyOf(it.artifact.filenames) === keyOf(artifact.filenames),
      );
      const command = commands.get(id) ?? (artifact.fresh ? earlier?.command : undefined);
      const findings = messages.filter((it) => it.reason === "compiler-message").filter(isIts);
      return [{ id, artifact, command, findings, stamp: this.#stampOf(id), startedAt: this.#startedAt }];
    });
    const key = result.ok && units.length === this.#own.length ? this.#key : "";
    writeRecord(this.#request.record, { key, variables: digestsOf(variablesIn(records)), units });
  }

  #stampOf(id: string): string {
    return this.#request.stamps[stampVariable(id, "target")] ?? "";
  }

  #staleUnits({ key, variables, units }: Remembered, records: readonly RecordedInputs[]): Unit[] | undefined {
    if (key !== this.#key || keyOf(variables) !== keyOf(digestsOf(Object.keys(variables)))) return undefined;
    const isApp = ({ artifact }: Unit) => dirname(artifact.manifest_path) === this.#request.app;
    // A stamp misses an edit to a file that rustc was reading for the first time.
    const wasTouched = ({ id, startedAt }: Unit) =>
      records
        .flatMap((it) => (it.id === id && it.part === "target" ? it.paths : []))
        .some((path) => !changedBefore(statIfPresent(path) ?? { ctimeMs: Infinity }, startedAt));
    const hasChanged = (unit: Unit) => unit.stamp !== this.#stampOf(unit.id) || wasTouched(unit);
    const stale = new Set(units.filter((unit) => isApp(unit) || hasChanged(unit)));
    for (const used of stale) for (const unit of units) if (uses(unit, used)) stale.add(unit);
    const needed = stale.size > 1 ? units : [...stale];
    const canReplay =
      needed.every(({ command }) => command) && !(stale.size > 1 && this.#request.hasOtherDependents);
    return canReplay ? [...stale] : undefined;
  }

  async #compile(unit: Unit, wrapper: string, signal: AbortSignal | undefined, color: boolean | undefined) {
    const { folder, args, env } = unit.command!;
    unit.startedAt = Date.now();
    const { ok, stderr } = await run(wrapper, args, {
      cwd: folder,
      env: { ...LEFT_BY_CARGO, ...env },
      signal,
    });
    const said = stderr.split("\n").filter((line) => line.startsWith('{"$message_type":"diagnostic"'));
    unit.findings = said.map((line) => {
      const message = parseCargoJson<RustcMessage>(line);
      const rendered =
        color || !message.rendered ? message.rendered : stripVTControlCharacters(message.rendered);
      return {
        reason: "compiler-message",
        manifest_path: unit.artifact.manifest_path,
        message: { ...message, rendered },
      };
    });
    if (ok) unit.stamp = this.#stampOf(unit.id);
    // Cargo has the words for a failure that is not the code's.
    const isCodes = unit.findings.some(
      ({ message }) => message.level === "error" && message.spans.length > 0,
    );
    return ok ? "compiled" : isCodes ? "refused" : "broken";
  }
}

export function isForTarget({ filenames, target }: Artifact, triple: string): boolean {
  return (
    !target.kind.includes("custom-build") && filenames.some((path) => path.includes(`/target/${triple}/`))
  );
}

function uses({ command }: Unit, dependency: Unit): boolean {
  const outputs = dependency.command?.outputs ?? [];
  return command?.args.some((arg) => outputs.some((path) => portable(arg).endsWith(`=${path}`))) ?? false;
}

function commandOf(hex: string): [id: string, command: Command] {
  const fields = decodeFields(Buffer.from(hex, "hex").toString());
  const all = (name: string) => fields.filter(([field]) => field === name).map(([, value]) => value);
  const added = all("variable")
    .map((text) => text.split(/=(.*)/s, 2) as [string, string])
    .filter(([name, value]) => !JOBSERVER.test(name) && (process.env[name] !== value || isSetByCargo(name)));
  const env = Object.fromEntries(added);
  const outputs = all("output").map(portable);
  return [all("id")[0]!, { folder: all("folder")[0]!, args: all("argument"), env, outputs }];
}

function variablesIn(records: readonly RecordedInputs[]): string[] {
  return [...new Set(records.flatMap(({ variables }) => variables))].sort();
}

function digestsOf(names: readonly string[]): Remembered["variables"] {
  return Object.fromEntries(names.map((name) => [name, keyOf(process.env[name] ?? null)]));
}

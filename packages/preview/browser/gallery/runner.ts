// One iframe, from its creation to its removal, and the host that its page talks to.
import { type Frame, FRAME_FOLDER, type FrameHost, type SentEvent } from "../../src/protocol.ts";
import { create } from "./dom.ts";

export type ByControl = ReadonlyMap<string, string>;

export interface RunListener {
  /** It has started or failed, or what it holds or finds invalid may have changed. */
  onChange(): void;
  onEvent?(event: SentEvent): void;
  onWarning?(message: string): void;
}

function areEqual(one: ByControl, other: ByControl): boolean {
  return one.size === other.size && [...one].every(([name, value]) => other.get(name) === value);
}

export class Runner {
  readonly element = create("iframe", { title: "Preview" });
  readonly name: string;
  hasStarted = false;
  /** The user has clicked or typed in it since it loaded, so a failure is not one of starting. */
  isUsed = false;
  failure: string | undefined;
  faults: ByControl = new Map();

  readonly #listener: RunListener;
  #values: ByControl;
  /** The values that the frame has asked for or been told of. */
  #given: ByControl | undefined;
  #frame: Frame | undefined;
  /** The frame that is taking values. One that loads again meanwhile never says that it has finished. */
  #updating: Frame | undefined;

  constructor(name: string, values: ByControl, listener: RunListener) {
    this.name = name;
    this.#values = values;
    this.#listener = listener;
    Object.assign(this.element, { paxcPreview: this.#host() });
    this.element.src = new URL(`${FRAME_FOLDER}index.html`, document.baseURI).href;
  }

  /** It has failed, but not with these values, which may have come while it was taking others. */
  hasFailedWithOthers(values: ByControl): boolean {
    return this.failure !== undefined && !areEqual(this.#given ?? this.#values, values);
  }

  setValues(values: ByControl): void {
    if (areEqual(this.#values, values)) return;
    this.#values = values;
    void this.#update();
  }

  /** What the component's properties hold, if it is running. */
  current(): ByControl | undefined {
    try {
      return this.#frame && new Map(Object.entries(this.#frame.current()));
    } catch {
      // A frame that has just panicked reports that by itself.
      return undefined;
    }
  }

  async #update(): Promise<void> {
    const frame = this.#frame;
    if (!frame || frame === this.#updating || this.#given === this.#values) return;
    this.#updating = frame;
    this.#given = this.#values;
    try {
      await frame.update();
    } catch (error) {
      // An error from the frame is no instance of this page's `Error`.
      if (frame === this.#frame) this.#fail((error as Partial<Error> | undefined)?.message ?? String(error));
    }
    if (frame !== this.#frame) return;
    this.#updating = undefined;
    void this.#update();
    this.#report();
  }

  /** Later, since the frame may be calling from inside its wasm, which cannot then be asked anything. */
  #report(): void {
    queueMicrotask(() => this.element.isConnected && this.#listener.onChange());
  }

  #start(frame: Frame): void {
    [this.#frame, this.#updating] = [frame, undefined];
    [this.hasStarted, this.isUsed, this.failure] = [true, false, undefined];
    const page = this.element.contentWindow;
    // A page that is only being put into the back-forward cache comes back as it was.
    page?.addEventListener("pagehide", ({ persisted }) => persisted || (this.#frame = undefined));
    for (const type of ["pointerdown", "keydown"])
      page?.addEventListener(type, () => (this.isUsed = true), { capture: true, once: true });
    this.#report();
    // The values may have changed while it loaded.
    queueMicrotask(() => void this.#update());
  }

  #fail(message: string): void {
    this.#frame = undefined;
    this.failure = message;
    this.#report();
  }

  #host(): FrameHost {
    const listener = () => (this.element.isConnected ? this.#listener : undefined);
    return {
      name: this.name,
      // With no prototype, an untouched control named `constructor` is absent too.
      values: () => Object.setPrototypeOf(Object.fromEntries((this.#given = this.#values)), null),
      onStarted: (frame) => this.#start(frame),
      onFailure: (message) => this.#fail(message),
      onEvent: (event) => listener()?.onEvent?.(event),
      onWarning: (message) => listener()?.onWarning?.(message),
      onInvalid: (faults) => {
        this.faults = new Map(Object.entries(faults));
        this.#report();
      },
    };
  }
}

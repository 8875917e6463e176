// Shows the entry that the address names: its frame, or else the reason why not.
import type { Entry } from "../../src/protocol.ts";
import { div, filler } from "./dom.ts";
import { drawNotice, type Notice } from "./notices.ts";
import type { Project } from "./project.ts";
import type { Router } from "./router.ts";
import { type ByControl, type RunListener, Runner } from "./runner.ts";

export interface Screen {
  /** Holds the iframe. */
  readonly device: HTMLElement;
  /** Lies over the device, and is empty while a preview runs. */
  readonly notices: HTMLElement;
  readonly runner: Runner | undefined;
  /** Gives whether a frame is up. */
  render(project: Project): boolean;
  reload(): void;
}

export function findEntry({ catalogue }: Project, name: string | undefined): Entry | undefined {
  return catalogue?.entries.find((entry) => entry.name === name);
}

/** An old link may set a control that has since gone. */
function valuesFor({ controls }: Entry, values: ByControl): ByControl {
  return new Map([...values].filter(([name]) => controls.some((control) => control.name === name)));
}

function whyNoEntry({ catalogue, fault, status }: Project, name = ""): Notice | undefined {
  if (!catalogue && fault !== undefined) return { kind: "unreadable", fault };
  // The banner has a failed first build's errors.
  if (!catalogue) return status.errors.length > 0 ? undefined : { kind: "waiting" };
  if (catalogue.entries.length === 0) return { kind: "empty", crate: catalogue.crate };
  return { kind: "unknown", name, names: catalogue.entries.map((entry) => entry.name) };
}

function noticeOf({ name, kind, errors }: Entry, values: ByControl, runner?: Runner): Notice | undefined {
  if (!runner) return { kind: "errors", name, errors };
  if (runner.failure === undefined) return runner.hasStarted ? undefined : { kind: "waiting" };
  const isOfDefaults = kind === "component" && values.size === 0 && !runner.isUsed;
  return { kind: "failure", name, message: runner.failure, isOfDefaults };
}

export function createScreen(router: Router, listener: RunListener): Screen {
  const device = div("device");
  const notices = div("notices");
  const showNotice = filler<Notice | undefined>(notices, (it) => (it ? [drawNotice(it, router)] : []));
  let runner: Runner | undefined;

  function stop(): void {
    runner?.element.remove();
    runner = undefined;
  }

  function run({ name, errors }: Entry, values: ByControl): void {
    if (runner?.name !== name || errors.length > 0 || runner.hasFailedWithOthers(values)) stop();
    if (runner) runner.setValues(values);
    else if (errors.length === 0) device.append((runner = new Runner(name, values, listener)).element);
  }

  return {
    device,
    notices,
    get runner() {
      return runner;
    },
    render(project) {
      const entry = findEntry(project, router.address.name);
      if (entry) {
        const values = valuesFor(entry, router.address.values);
        run(entry, values);
        showNotice(noticeOf(entry, values, runner));
      } else {
        stop();
        showNotice(whyNoEntry(project, router.address.name));
      }
      const isUp = runner !== undefined && runner.failure === undefined;
      // A failed frame stays, unseen, since it loads again by itself after an edit.
      device.classList.toggle("down", !isUp);
      device.dataset.background = router.address.background;
      return isUp;
    },
    reload() {
      stop();
      listener.onChange();
    },
  };
}

// The dev server's errors and progress.
import type { Status } from "../../../dev-server/src/messages.ts";
import { create, div, filler, setText, span } from "./dom.ts";
import { icon } from "./icons.ts";
import { errorText } from "./notices.ts";

export interface Banner {
  readonly errors: HTMLElement;
  /** It floats, so that a save does not resize the frame. */
  readonly progress: HTMLElement;
  render(status: Status, isFrameUp: boolean): void;
}

function drawErrors(errors: readonly string[], open: boolean): HTMLElement {
  const title = `The build has ${errors.length === 1 ? "an error" : `${errors.length} errors`}`;
  const summary = create("summary", {}, icon("warning"), span("grow", title), icon("chevron"));
  const details = create("details", { open }, summary, div("banner-errors", ...errors.map(errorText)));
  return create("div", { className: "banner", role: "alert" }, details);
}

export function createBanner(): Banner {
  const errors = div("banner-place");
  const progress = create("div", { className: "progress", role: "status" });
  const showErrors = filler<Parameters<typeof drawErrors>>(errors, ([texts, open]) =>
    texts.length > 0 ? [drawErrors(texts, open)] : [],
  );
  return {
    errors,
    progress,
    render(status, isFrameUp) {
      // A frame shows the errors too, so over one they are folded.
      showErrors([status.errors, !isFrameUp]);
      setText(progress, status.progress ?? "");
    },
  };
}

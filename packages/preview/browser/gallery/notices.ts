// What stands in place of a frame, and why.
import type { Catalogue, Entry } from "../../src/protocol.ts";
import { code, create, div } from "./dom.ts";
import { icon } from "./icons.ts";
import type { Router } from "./router.ts";

export type Notice =
  | { readonly kind: "waiting" }
  | { readonly kind: "unreadable"; readonly fault: string }
  | { readonly kind: "empty"; readonly crate: Catalogue["crate"] }
  | { readonly kind: "unknown"; readonly name: string; readonly names: readonly string[] }
  | { readonly kind: "errors"; readonly name: string; readonly errors: Entry["errors"] }
  | {
      readonly kind: "failure";
      readonly name: string;
      readonly message: string;
      /** It is a component that has been given no values, and has not been used. */
      readonly isOfDefaults: boolean;
    };

const paragraph = (...children: (Node | string)[]) => create("p", {}, ...children);

/** A diagnostic, with its source lines. It takes the focus so that keys can scroll it. */
export function errorText(text: string): HTMLElement {
  return create("pre", { className: "error-text", tabIndex: 0 }, text);
}

function trouble(title: string, ...body: Node[]): HTMLElement {
  const heading = create("h2", {}, icon("warning"), title);
  return create("div", { className: "notice trouble", role: "alert" }, heading, ...body);
}

export function drawNotice(notice: Notice, router: Router): HTMLElement {
  switch (notice.kind) {
    case "waiting":
      return create("div", { className: "spinner", role: "progressbar", ariaLabel: "Loading" });
    case "unreadable":
      return trouble(
        "The gallery cannot be loaded",
        errorText(notice.fault),
        paragraph("Its folder has to be served whole, over HTTP."),
      );
    case "empty":
      return div(
        "notice empty",
        icon("component"),
        create("h2", {}, "Nothing to show yet"),
        paragraph(code(notice.crate), " has no public components and no previews."),
        paragraph(
          ...["Make a ", code("#[pax]"), " component ", code("pub"), ", or write a template in "],
          ...[code("previews/example.pax"), ", beside ", code("Cargo.toml"), "."],
        ),
      );
    case "unknown":
      return trouble(
        `There is no preview named “${notice.name}”`,
        paragraph("These exist:"),
        create(
          "ul",
          { className: "chips" },
          ...notice.names.map((name) => create("li", {}, router.link(name, name), " ")),
        ),
      );
    case "errors":
      return trouble(`${notice.name} cannot be shown`, ...notice.errors.map(errorText));
    case "failure":
      if (!notice.isOfDefaults) return trouble(`${notice.name} has stopped`, errorText(notice.message));
      return trouble(
        `${notice.name} cannot start with its default values`,
        paragraph("Set them in the controls, or write ", code(`previews/${notice.name}.pax`), "."),
        errorText(notice.message),
      );
  }
}

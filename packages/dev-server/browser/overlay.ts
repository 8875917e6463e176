// What the dev server shows over the app. All text goes in as text, and a shadow root keeps the styles apart.
const STYLE = `
  :host { all: initial; }
  [hidden] { display: none !important; }
  section, output { position: fixed; z-index: 2147483647; box-sizing: border-box; color: #e8e6e3; }
  section { inset: 0; overflow: auto; padding: 6vh max(16px, 50vw - 480px); background: #000a; }
  article { padding: 8px 24px 16px; border-top: 4px solid #f2555a; border-radius: 8px; background: #17171a; }
  pre { overflow-x: auto; margin: 16px 0; font: 13px/1.5 ui-monospace, Menlo, monospace; }
  pre::first-line { color: #ff9592; font-weight: bold; }
  button { padding: 4px 12px; border: 1px solid #555; border-radius: 6px; color: inherit; background: none; }
  output { right: 12px; bottom: 12px; max-width: 90vw; padding: 6px 14px; border-radius: 16px; background: #17171a; }
  output, button { font: 13px/1.5 system-ui, sans-serif; }
  output { pointer-events: none; }
  output.alone { right: 50%; bottom: 50%; transform: translate(50%, 50%); font-size: 16px; }
`;

function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: Node[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

/** Shows errors, and a line of news. That stands in the middle if `isAlone`, as there is nothing else to see. */
export type Show = (errors: readonly string[], news: string | undefined, isAlone: boolean) => void;

export function createOverlay(): Show {
  const host = document.createElement("paxc-overlay");
  const list = create("div");
  const hide = create("button", {
    textContent: "Hide (Esc)",
    onclick: (): boolean => (errors.hidden = true),
  });
  const errors = create("section", { role: "alert", hidden: true }, create("article", {}, list, hide));
  const notice = create("output", { hidden: true });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  const shadow = host.attachShadow({ mode: "open" });
  shadow.append(errors, notice);
  shadow.adoptedStyleSheets = [sheet];
  addEventListener("keydown", ({ key }) => key === "Escape" && hide.click());

  let shown = "[]";
  return (texts, news, isAlone) => {
    // Errors that were hidden stay so until they change.
    if (shown !== (shown = JSON.stringify(texts))) {
      list.replaceChildren(...texts.map((textContent) => create("pre", { textContent })));
      errors.hidden = texts.length === 0;
    }
    Object.assign(notice, { textContent: news ?? "", hidden: !news, className: isAlone ? "alone" : "" });
    if (texts.length === 0 && !news) host.remove();
    else if (!host.isConnected) document.documentElement.append(host);
  };
}

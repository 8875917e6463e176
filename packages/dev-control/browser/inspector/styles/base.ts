// Colours, type, and the pieces that every part uses. The host's rules are important, so that the page's cannot win.
export const BASE = `
  :host {
    all: initial !important; direction: ltr !important;
    position: fixed !important; z-index: 2147483646 !important;
  }
  :host > * {
    color-scheme: light dark;
    --ground: light-dark(#ffffff, #1e1f24);
    --raised: light-dark(#f4f5f8, #282a31);
    --rule: light-dark(#d9dce3, #3d404a);
    --faint: light-dark(#eceef2, #2c2e36);
    --ink: light-dark(#1d2028, #e3e5ea);
    --muted: light-dark(#626876, #9da3b1);
    --accent: light-dark(#1a5fd4, #86b4ff);
    --chosen: light-dark(#dce8fd, #263d63);
    --flash: light-dark(#ffe38c, #75601a);
    --purple: light-dark(#8129b8, #d2a2fa);
    --orange: light-dark(#a34700, #f5ad74);
    --green: light-dark(#14703a, #7fd39b);
    --teal: light-dark(#086a7a, #6fd0e0);
    --red: light-dark(#b3261e, #ffaaa3);
    --mono: 11.5px/18px ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
    font: 12px/18px system-ui, sans-serif; color: var(--ink); text-size-adjust: none;
  }
  * { box-sizing: border-box; scrollbar-width: thin; }
  [hidden] { display: none !important; }
  h2, p { margin: 0; font: inherit; }
  button, input { margin: 0; padding: 0; border: 0; font: inherit; color: inherit; background: none; }
  button:enabled, summary { cursor: pointer; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
  .icon {
    flex: none; width: 16px; height: 16px;
    fill: none; stroke: currentColor; stroke-width: 1.3; stroke-linecap: round; stroke-linejoin: round;
  }
  .twisty { flex: none; display: inline-grid; place-items: center; width: 16px; height: 18px; color: var(--muted); }
  :is([aria-expanded], summary) > .twisty::before, .twisty[aria-expanded]::before {
    content: ""; width: 6px; height: 8px; background: currentColor; clip-path: polygon(0 0, 100% 50%, 0 100%);
    forced-color-adjust: none;
  }
  :is([aria-expanded="true"], [open] > summary) > .twisty::before, .twisty[aria-expanded="true"]::before { rotate: 90deg; }
  .link { color: var(--accent); white-space: nowrap; border-radius: 2px; outline-offset: 0; }
  .link:hover { text-decoration: underline; }
  .name, .mono { font: var(--mono); }
  .muted, .none { color: var(--muted); }
  .component { color: var(--purple); }
  .primitive, .number { color: var(--accent); }
  .keyword { color: var(--red); }
  .id { color: var(--orange); }
  .class { color: var(--teal); }
  .string { color: var(--green); }
`;

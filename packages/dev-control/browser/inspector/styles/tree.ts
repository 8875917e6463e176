// The tree and its breadcrumbs.
export const TREE = `
  .tree-pane { flex: 0 0 var(--split); min-width: 0; min-height: 0; display: flex; flex-direction: column; }
  .tree { flex: 1; overflow: auto; overscroll-behavior: contain; overflow-anchor: none; contain: strict; outline: none; }
  .rows { position: relative; }
  .row {
    position: absolute; left: 0; right: 0; height: var(--row); display: flex; align-items: center;
    white-space: nowrap; cursor: default; user-select: none;
  }
  .row .twisty { height: 100%; }
  .row .label { padding: 0 2px; overflow: hidden; text-overflow: ellipsis; border-radius: 3px; }
  .row .text { color: var(--muted); }
  .row.internal .label { font-style: italic; opacity: 0.75; }
  .row.internal .name { font-style: inherit; }
  .row.match .label { background: color-mix(in srgb, var(--flash) 55%, transparent); }
  .row:hover { background: var(--raised); }
  .row[aria-selected="true"] { background: var(--faint); }
  .panel:focus-within .row[aria-selected="true"] { background: var(--chosen); }
  .tree:focus-visible .row[aria-selected="true"] { outline: 1px solid var(--accent); outline-offset: -1px; }
  @media (forced-colors: active) { .row[aria-selected="true"] { outline: 2px solid Highlight; } }

  /* Reversed, so that it starts scrolled to the selected node's end. */
  .breadcrumbs {
    flex: none; display: flex; flex-direction: row-reverse; overflow-x: auto; scrollbar-width: none; outline: none;
    background: var(--raised); border-top: 1px solid var(--rule);
  }
  .breadcrumbs > div { flex: 1 0 auto; display: flex; height: 24px; padding: 0 4px; }
  .breadcrumbs button { padding: 0 4px; white-space: nowrap; }
  .breadcrumbs button:hover .name { text-decoration: underline; }
  .breadcrumbs button + button::before { content: "›"; margin-right: 8px; color: var(--muted); }
  .breadcrumbs button:not([aria-current], :hover) span { color: var(--muted); }
`;

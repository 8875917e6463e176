// The button, the panel with its toolbar and dividers, and what is drawn over the app.
export const FRAME = `
  .tool { flex: none; display: grid; place-items: center; width: 26px; height: 26px; border-radius: 6px; color: var(--muted); }
  .tool:enabled:hover { color: var(--ink); background: var(--rule); }
  .tool:enabled[aria-pressed="true"] { color: var(--accent); background: var(--chosen); }
  .tool:disabled, [inert] { opacity: 0.5; }
  .launcher {
    position: fixed; left: 10px; bottom: 10px; width: 28px; height: 28px; border-radius: 50%;
    border: 1px solid var(--rule); background: var(--ground); opacity: 0.75;
  }
  .launcher:is(:hover, :focus-visible) { opacity: 1; }

  .panel {
    position: fixed; inset: auto 0 0; height: var(--size); display: flex; flex-direction: column; outline: none;
    background: var(--ground); box-shadow: 0 0 0 1px var(--rule), 0 0 16px #0002;
  }
  .panel.right { inset: 0 0 0 auto; width: var(--size); height: auto; }
  .toolbar {
    display: flex; align-items: center; gap: 2px; padding: 4px 6px;
    background: var(--raised); border-bottom: 1px solid var(--rule);
  }
  .search {
    flex: 0 1 360px; min-width: 0; display: flex; align-items: center; gap: 6px; height: 24px; margin: 0 auto 0 6px;
    padding: 0 8px 0 6px; border: 1px solid var(--rule); border-radius: 6px; color: var(--muted); background: var(--ground);
  }
  .search:focus-within { border-color: var(--accent); outline: 1px solid var(--accent); }
  .search input { flex: 1; min-width: 0; color: var(--ink); outline: none; }
  .search input::placeholder { color: var(--muted); }
  .search input::-webkit-search-cancel-button { display: none; }
  .search output { white-space: nowrap; font-variant-numeric: tabular-nums; }
  .panes { flex: 1; min-height: 0; display: flex; }
  .stacked .panes { flex-direction: column; }
  .obstacle, .failure {
    flex: none; max-height: 40%; overflow: auto; padding: 6px 12px; white-space: pre-wrap; overflow-wrap: anywhere;
    color: var(--red); background: color-mix(in srgb, var(--red) 10%, var(--ground));
  }
  .failure { cursor: pointer; }
  :is(.obstacle, .failure):empty { padding: 0; }

  .separator { position: relative; z-index: 1; flex: 0 0 1px; background: var(--rule); touch-action: none; user-select: none; }
  .separator::after { content: ""; position: absolute; inset: -3px 0; cursor: ns-resize; }
  .separator[aria-orientation="vertical"]::after { inset: 0 -4px 0 -1px; cursor: ew-resize; }
  .separator:is(:hover, :focus-visible) { background: var(--accent); outline: 1px solid var(--accent); outline-offset: 0; }
  .panel > .separator { position: absolute; inset: -1px 0 auto; height: 1px; }
  .panel.right > .separator { inset: 0 auto 0 -1px; width: 1px; height: auto; }

  .glass { position: fixed; inset: 0; cursor: crosshair; touch-action: none; -webkit-tap-highlight-color: transparent; }
  .highlight, .highlight svg { position: fixed; inset: 0; width: 100%; height: 100%; pointer-events: none; }
  polygon { stroke: #2f7bf6; stroke-linejoin: round; }
  polygon.selected { fill: none; stroke-width: 2; }
  polygon.hovered { fill: #4d94ff4d; }
  .tip {
    position: absolute; top: 0; left: 0; display: flex; gap: 10px; max-width: calc(100% - 12px); padding: 3px 8px;
    border-radius: 5px; white-space: nowrap; background: var(--ground); box-shadow: 0 0 0 1px var(--rule), 0 2px 8px #0003;
  }
  .tip .name { overflow: hidden; text-overflow: ellipsis; }
  .tip .size { color: var(--muted); }

  @media (pointer: coarse) {
    .tool { width: 36px; height: 36px; }
    /* Safari zooms in on a field with smaller type. */
    .search { height: 32px; font-size: 16px; }
    .separator::after { inset: -12px 0 -4px; }
  }
  @media print { :host > * { display: none !important; } }
`;

// The selected node's header, properties and origins.
export const DETAILS = `
  .details { flex: 1; min-width: 0; min-height: 0; overflow: hidden auto; overscroll-behavior: contain; }
  .details header { padding: 8px 12px; }
  h2 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; overflow-wrap: anywhere; }
  h2 .name { font-size: 13px; font-weight: 600; }
  .facts { display: flex; flex-wrap: wrap; gap: 0 18px; margin-top: 2px; }
  .places { display: contents; }
  .fact { display: flex; gap: 6px; max-width: 100%; white-space: nowrap; }
  .fact .link { overflow: hidden; text-overflow: ellipsis; }
  .problem { color: var(--red); }

  summary {
    display: flex; align-items: center; padding: 2px 12px 2px 4px; font-weight: 600; list-style: none; user-select: none;
    background: var(--raised); border-top: 1px solid var(--faint);
  }
  summary::-webkit-details-marker { display: none; }
  .count { margin-left: 6px; font-weight: normal; color: var(--muted); }
  .property { padding: 2px 12px 2px 4px; }
  .property + .property { border-top: 1px solid var(--faint); }
  .heading, .overridden { display: flex; flex-wrap: wrap; align-items: start; gap: 0 10px; }
  .heading > .line { flex: 1 1 160px; }
  .line { min-width: 0; display: flex; font: var(--mono); }
  .line > .twisty:disabled { visibility: hidden; }
  .key { flex: none; }
  .value { min-width: 0; border-radius: 3px; white-space: pre-wrap; overflow-wrap: anywhere; }
  .nested { cursor: pointer; }
  .nested .value { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .parts { margin-left: 12px; }
  .parts > .link { margin-left: 16px; }
  .swatch {
    display: inline-block; width: 11px; height: 11px; margin-right: 4px; vertical-align: -1px;
    border: 1px solid #8889; border-radius: 2px; forced-color-adjust: none;
    background: linear-gradient(var(--colour) 0 0), repeating-conic-gradient(#bbb 0 25%, #fff 0 50%) 0 0 / 6px 6px;
  }

  .origin { display: flex; align-items: center; gap: 6px; height: 18px; margin-left: auto; font-size: 11px; }
  .tag {
    --tint: var(--muted); padding: 0 6px; border-radius: 8px; line-height: 16px; white-space: nowrap;
    color: var(--tint); background: color-mix(in srgb, var(--tint) 13%, transparent);
  }
  .tag.default { padding: 0; background: none; }
  .tag.default + .link { color: var(--muted); }
  .tag:is(.expression, .binding) { --tint: var(--orange); }
  .tag.theme { --tint: var(--purple); }
  .tag.rule { --tint: var(--teal); }
  .tag.timeline { --tint: var(--green); }
  .history { margin-left: 28px; font-size: 11px; }
  .history .muted { font-style: italic; }
  .written { display: flex; gap: 10px; }
  .history :is(code, del) { display: block; font: var(--mono); color: var(--muted); overflow-wrap: anywhere; }
  .history del { flex: 1 1 80px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
`;

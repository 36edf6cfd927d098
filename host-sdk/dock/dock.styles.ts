/** The styles of `<md-dock>`. */
export const styles = `
  :host { display: flex; flex-direction: column; min-height: 20rem; }
  [hidden] { display: none !important; }
  nav { display: flex; flex-wrap: wrap; gap: 6px; padding: 8px 12px; border-bottom: 1px solid var(--md-border, #8884); }
  nav:empty { display: none; }
  button {
    display: inline-flex; align-items: center; gap: 8px; min-height: var(--md-target, 40px); padding: 0 12px;
    border: 1px solid var(--md-border, #8886); border-radius: var(--md-radius, 10px);
    background: var(--md-surface, Canvas); color: inherit; font: inherit; font-weight: 550; cursor: pointer;
  }
  nav button::before { content: ""; width: 10px; height: 10px; border-radius: 3px; background: var(--colour); }
  button[aria-expanded="true"] { border-color: var(--md-accent, Highlight); background: var(--md-accent-soft, #8882); }
  button:focus-visible { outline: 2px solid var(--md-accent, Highlight); outline-offset: 2px; }
  @media (forced-colors: active) { button[aria-expanded="true"] { border: 3px solid Highlight; } }
  .room { flex: 1; min-height: 0; position: relative; container-type: size; }
  .panel { position: absolute; inset: 0; display: grid; grid-template: "first" minmax(0, 1fr) / minmax(0, 1fr); --first: calc(100% * var(--md-dock-share, 0.5)); }
  .two { grid-template: "first" var(--first) "divider" auto "second" minmax(0, 1fr) / minmax(0, 1fr); }
  @container (aspect-ratio > 1.3) { .two { grid-template: "first divider second" minmax(0, 1fr) / var(--first) auto minmax(0, 1fr); } }
  slot { display: flex; flex-direction: column; grid-area: first; overflow: auto; }
  slot[name] { display: grid; grid-area: divider; min-width: 1px; min-height: 1px; overflow: visible; background: var(--md-border, #8884); }
  iframe { position: absolute; inset: 0; }
  p { margin: auto; padding: 20px; }
  section { z-index: 1; align-self: start; display: flex; align-items: center; gap: 12px; margin: 12px; padding: 10px 14px; border: 1px solid #d9480f; border-radius: var(--md-radius, 10px); background: color-mix(in srgb, #d9480f 10%, var(--md-surface, Canvas)); }
  span { flex: 1; overflow-wrap: anywhere; }
`;

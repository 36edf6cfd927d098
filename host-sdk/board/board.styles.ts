import { css, unsafeCSS } from "lit";
import {
  contrastRules,
  DEFAULT_TOKENS,
  followingAccent,
  hasLightDark,
} from "../../extensions/sdk/lit/tokens.styles.js";

const defaults = { ...DEFAULT_TOKENS, ...followingAccent("var(--board-accent)", "var(--board-surface)") };
const declared = (declare: (name: string, value: string) => string): string =>
  Object.entries(defaults)
    .map(([name, value]) =>
      declare(name, hasLightDark() ? value : value.replace(/light-dark\((#\w+), #\w+\)/, "$1")),
    )
    .join(";");

/** The page's own `--md-*` properties where it sets them, and else ours. A property cannot fall back on itself, so it takes two steps. */
export const tokens = unsafeCSS(`
  :host { ${declared((name, value) => `--board-${name}: var(--md-${name}, ${value})`)} }
  :host > * { ${declared((name) => `--md-${name}: var(--board-${name})`)} }
  ${contrastRules(":host > *")}
`);

/** The element fills the height that it is given, and otherwise takes what suits its width. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    container: panel / inline-size;
  }
  :host([hidden]) {
    display: none;
  }
  p,
  .dials {
    font-size: 0.8125rem;
  }
  .virtual {
    --md-target: 34px;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
    outline: 0;
    color: var(--md-text);
  }
  @media (pointer: coarse) {
    .virtual {
      --md-target: 38px;
    }
  }
  .boards {
    display: grid;
    flex: 1 1 clamp(10.5rem, 55cqw, 20rem);
    grid-template: minmax(0, 1fr) / var(--md-target) minmax(0, 1fr) var(--md-target);
    min-height: calc(3 * var(--md-target));
  }
  .stages {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
  }
  .stage:not(:last-child) {
    display: none;
  }
  .tools {
    display: flex;
    flex-direction: column;
    justify-content: center;
  }
  .tools button {
    position: relative;
    flex: 0 1 var(--md-target);
    min-height: 24px;
  }
  .log {
    display: contents;
  }
  .unsaved button::after {
    content: "";
    position: absolute;
    top: 4px;
    inset-inline-end: 4px;
    border: 4px solid var(--md-accent);
    border-radius: 50%;
  }
  p.notice {
    padding: 4px 8px;
    line-height: 1.3;
  }
  .dials {
    display: flex;
    flex-wrap: wrap;
    padding-inline: 6px;
    gap: 2px 8px;
    color: var(--md-muted);
  }
  .dial {
    display: none;
    flex: 1 1 0;
    align-items: center;
    gap: 4px;
    min-width: 0;
  }
  .dial.tilt {
    display: flex;
    flex-basis: 40%;
  }
  .dial.chosen {
    display: flex;
  }
  .dial .name,
  .hint {
    display: none;
  }
  .dials select {
    min-height: 26px;
    padding: 0;
    border-color: transparent;
    margin-inline: -4px;
    color: inherit;
  }
  .dial input {
    flex: 1;
    width: 0;
    height: 24px;
    margin: 0;
  }
  .dial .value {
    min-width: 2.5rem;
    font-variant-numeric: tabular-nums;
    text-align: end;
    white-space: nowrap;
  }
  .tilt .value {
    min-width: 1.9rem;
  }
  /* The board gives way to its parts, and they scroll once it is as small as it can be. */
  .with-parts .boards {
    flex: 1 0 calc(3.5 * var(--md-target));
  }
  .parts {
    position: relative;
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    gap: 6px;
    min-height: 4rem;
    padding: 2px 6px;
    overflow-y: auto;
    scrollbar-width: thin;
  }
  .parts:focus-visible {
    outline-offset: -2px;
  }
  /* With room, every slider is on view. */
  @container panel (min-width: 40rem) {
    .virtual {
      --md-target: 44px;
      display: grid;
      grid-template:
        "boards dials" minmax(0, 1fr) "status status" auto "hint hint" auto / minmax(0, 1fr)
        17rem;
      gap: 6px 20px;
    }
    .boards {
      grid-area: boards;
      gap: 8px;
    }
    .virtual.with-parts {
      grid-template:
        "boards dials" minmax(13.5rem, 1fr) "status status" auto "parts parts" minmax(0, auto)
        "hint hint" auto / minmax(0, 1fr) 17rem;
    }
    .parts {
      grid-area: parts;
    }
    .virtual > [role="status"] {
      grid-area: status;
    }
    .hint {
      display: block;
      grid-area: hint;
      text-align: center;
    }
    .dials {
      flex-flow: column;
      grid-area: dials;
      justify-content: safe center;
      gap: 0;
      overflow-y: auto;
      font-size: 0.875rem;
    }
    .dials .dial {
      display: flex;
      flex: 0 1 44px;
    }
    .dial .name {
      display: block;
      width: 6.25rem;
    }
    .dial .value {
      min-width: 2.75rem;
      color: var(--md-text);
    }
    .dials :is(svg, select) {
      display: none;
    }
  }
  /* With more, the board stays beside its shield. */
  @container panel (min-width: 60rem) {
    .stage:not(:last-child) {
      display: grid;
    }
    .stages {
      gap: 16px;
    }
  }
`;

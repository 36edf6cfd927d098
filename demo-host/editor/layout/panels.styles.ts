import { css } from "lit";

/** The styles of the columns, panels and dividers. */
export const panelStyles = css`
  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
    padding: 8px;
  }
  .column,
  .panel,
  .panel > .body {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  :is(.column, .panel).open {
    flex-basis: 0;
  }
  .column.open {
    min-width: 13rem;
  }
  /* The micro:bit's heading and its three buttons. */
  .column.open:first-child {
    min-width: calc(11.5rem + 3 * var(--bar-target));
  }
  .panel {
    position: relative;
    border: 1px solid var(--md-border);
    border-radius: 12px;
    background: var(--md-surface);
    overflow: hidden;
  }
  .panel.open {
    min-height: 6rem;
  }
  .away {
    display: contents;
  }
  .panel > header,
  md-console,
  md-code-editor,
  md-dock {
    --md-target: var(--bar-target);
    --md-radius: 8px;
  }
  .panel > header {
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 0.875rem;
  }
  .panel.open > header {
    padding: 3px 4px;
    border-bottom: 1px solid var(--md-border);
  }
  .panel > header h2 {
    display: flex;
    align-items: center;
    gap: 7px;
    padding-inline-start: 8px;
    font: inherit;
    font-weight: 600;
  }
  .panel > header svg.icon {
    width: 16px;
    height: 16px;
  }
  .panel > header h2 svg,
  .tools,
  .tools button.quiet:not([aria-pressed="true"]) {
    color: var(--md-muted);
  }
  .tools {
    display: flex;
    margin-inline-start: auto;
  }
  .panel > .body,
  .panel > .body > * {
    flex: 1 1 0;
    min-height: 0;
  }
  .panel:not(.open) > .body {
    display: none;
  }
  /* Chromium slows the timers of a cross-site frame that is not laid out on screen, and so the program in a simulator. */
  .panel:is(.microbit, .code):not(.open) > .body {
    position: fixed;
    inset: 0;
    z-index: -1;
    display: flex;
    opacity: 0;
    pointer-events: none;
  }
  :is(.column, .panel).collapsed {
    flex: none;
  }
  .panel.collapsed .fold {
    flex: 1;
    justify-content: start;
    border-radius: 11px;
    color: var(--md-muted);
    outline-offset: -2px;
  }
  .panel.open + .panel.collapsed,
  .panel.collapsed + .panel:not(.away) {
    margin-top: 8px;
  }
  .column:not(.away) + .column:not(.away),
  .column.collapsed + .column.open {
    margin-inline-start: 8px;
  }
  .column.collapsed .fold {
    min-width: var(--md-target);
    padding: 12px 0;
    writing-mode: vertical-rl;
  }

  .segments {
    display: flex;
    border-radius: var(--md-radius);
    background: var(--md-sunken);
  }
  .segments button {
    gap: 5px;
    padding: 0 10px;
  }
  .segments button[aria-pressed="false"] {
    border-color: transparent;
    background: none;
    color: var(--md-muted);
  }
  md-console,
  md-code-editor {
    --md-gap: 8px;
  }
  /* The panel's heading names it. */
  .microbits:not(.both) md-simulator-card::part(heading) {
    opacity: 0;
  }
  .microbits {
    display: flex;
    flex-wrap: wrap;
    overflow: auto;
  }
  .one-microbit {
    display: grid;
    flex: 1 1 15rem;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 16rem;
    padding: 6px 10px 8px;
  }
  /* Two need the console's room, and share what there is. */
  .panel.microbit.open:has(.both) {
    min-height: min(40rem, 100% - 7.5rem);
  }
  /* So do a board's parts. */
  .panel.microbit.open:has(.board:not([hidden]) > [has-parts]):not(:has(.both)) {
    min-height: min(34rem, 100% - 7.5rem);
  }
  /* The parts scroll, and the board stays in view. */
  .microbits:not(.both) > .board:has(> [has-parts]) {
    min-height: 23rem;
    max-height: 100%;
  }
  .both {
    container-type: size;
  }
  .both > .one-microbit {
    padding-block: 2px;
  }
  @container (width < 30rem) {
    .both > .simulator {
      height: 42%;
      min-height: 9rem;
    }
    .both > .board {
      height: 58%;
      min-height: 14rem;
    }
  }

  /* The dock's own row of buttons is this panel's heading. */
  .panel.extensions.open > header {
    position: absolute;
    z-index: 1;
    inset-block: 0 auto;
    inset-inline: auto 0;
    border: 0;
  }
  .panel.extensions > header h2 {
    display: none;
  }
  md-dock {
    font-size: 0.875rem;
  }
  .panel.extensions md-dock.closed.above-pages {
    flex: 0 0 auto;
    min-height: calc(var(--bar-target) + 7px);
  }
  .simulator-pages {
    min-height: 0;
    padding: 10px;
    overflow: auto;
    border-top: 1px solid var(--md-border);
  }
  .closed + .simulator-pages {
    margin-top: -1px;
  }
  .simulator-pages :is(iframe, .question) {
    max-width: 34rem;
    margin: 0 auto 10px;
    border-radius: var(--md-radius);
  }
  .simulator-pages .question {
    display: grid;
    gap: 10px;
    padding: 16px;
    border: 1px solid var(--md-border);
    overflow-wrap: anywhere;
  }
  .question h3 {
    font-size: 1em;
  }
  .question .row {
    justify-content: end;
  }
  md-dock::part(buttons) {
    gap: 2px;
    padding-block: 3px;
    padding-inline: 4px calc(4 * var(--bar-target) + 8px);
  }
  md-dock md-splitter {
    background: var(--md-background);
  }

  .tabs {
    display: flex;
    flex: none;
    padding: 0 4px;
    border-bottom: 1px solid var(--md-border);
    background: var(--md-surface);
    overflow-x: auto;
    scrollbar-width: none;
  }
  .tabs button {
    flex: 1 0 auto;
    max-width: none;
    padding: 0 12px;
    border: 0;
    border-bottom: 3px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--md-muted);
    outline-offset: -2px;
  }
  .tabs button[aria-current="true"] {
    border-color: var(--md-accent);
    color: var(--md-accent);
  }
  @media (forced-colors: active) {
    .tabs button:not([aria-current="true"]) {
      border: 0;
    }
  }
  @media (width < 1000px) {
    .columns {
      padding: 0;
    }
    .panel {
      border: 0;
      border-radius: 0;
    }
    .panel.open > header:has(> h2),
    md-dock::part(buttons),
    md-dock:not(.closed) + .simulator-pages {
      display: none;
    }
    .panel.extensions.open:has(md-dock.closed) > header {
      display: flex;
    }
  }
  /* A phone that is held sideways has width to spare, and no height. */
  @media (540px <= width < 1000px) and (height < 500px) {
    md-welcome {
      display: none;
    }
    main:has(> .tabs) {
      flex-direction: row;
    }
    .columns {
      min-width: 0;
    }
    .tabs {
      flex-direction: column;
      max-width: 7rem;
      padding: 0;
      border-inline-end: 1px solid var(--md-border);
      border-bottom: 0;
      overflow: hidden auto;
    }
    .tabs button {
      flex: none;
      justify-content: start;
      padding: 0 8px;
      border-bottom: 0;
      border-inline-start: 3px solid transparent;
      font-size: 0.875rem;
    }
    /* In the page's own header, between the project's name and its commands. */
    .panel.open > header {
      position: fixed;
      top: 0;
      inset-inline-end: 10.5rem;
      height: 48px;
      border: 0;
    }
    .top .project {
      max-width: calc(100vw - 28rem);
    }
    .top h1 span {
      position: absolute;
      clip-path: inset(50%);
    }
    .one-microbit {
      min-height: 14rem;
    }
  }
`;

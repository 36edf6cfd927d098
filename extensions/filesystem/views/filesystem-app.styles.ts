import { css } from "lit";

/** The styles of `<md-filesystem>`. */
export const styles = css`
  .toolbar {
    padding-block: 5px;
  }
  .more {
    display: none;
  }
  .commands {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  md-save-indicator {
    margin-inline: auto 6px;
  }
  md-flash-button {
    margin-inline-start: 2px;
  }
  .body {
    display: grid;
    flex: 1 1 0;
    grid-template: auto minmax(12rem, 1fr) / minmax(0, 1fr);
    min-height: 0;
    overflow: auto;
  }
  .side {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    min-height: 0;
    border-bottom: 1px solid var(--md-border);
  }
  ul {
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  .files {
    display: flex;
    padding: 4px;
  }
  .files button {
    width: 100%;
    justify-content: start;
    gap: 4px;
    padding: 0 6px;
    font-size: 0.875rem;
  }
  .files svg.icon {
    width: 14px;
    height: 14px;
    color: var(--md-danger);
  }
  .name {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .badge {
    padding: 1px 5px;
    font-size: 0.6875rem;
  }
  small {
    display: none;
    color: var(--md-muted);
    font-weight: 400;
  }
  .actions {
    display: flex;
    align-items: center;
    justify-content: space-evenly;
  }
  .meters {
    display: flex;
    grid-column: 1 / -1;
    gap: 2px var(--md-gap);
    padding: 2px 6px 6px;
    font-size: 0.6875rem;
  }
  .meters label {
    flex: 1;
    color: var(--md-muted);
  }
  .meters progress {
    display: block;
    width: 100%;
    height: 12px;
  }
  .over progress {
    accent-color: var(--md-danger);
  }
  .file {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  ul.notice.warning {
    flex: none;
    max-height: 5.5rem;
    padding: 2px var(--md-gap);

    outline-offset: -2px;
    font-size: 0.8125rem;
  }
  ul.warning li {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 28px;
  }
  button.fix {
    flex: none;
    min-height: 24px;
    padding: 0 10px;
    border-radius: 6px;
  }
  .warning button.quiet {
    min-height: 26px;
    padding: 0;
    color: inherit;
    font-weight: 400;
    text-align: start;
    white-space: normal;
  }
  md-terminal {
    flex: none;
    height: clamp(6.5rem, 22%, 16rem);
    border-top: 1px solid var(--md-border);
  }
  md-terminal.large {
    height: 55%;
  }
  @media (max-width: 539.9px) {
    .more {
      display: block;
    }
    .commands {
      flex-basis: 100%;
      justify-content: space-between;
      order: 1;
      gap: 0;
    }
    :host(:not([more])) :is(.commands, .actions, .meters) {
      display: none;
    }
    ul.notice.warning {
      max-height: 3.75rem;
    }
  }
  /* At 900 px, the list leaves the code 80 columns. */
  @media (min-width: 540px) {
    .body {
      grid-template: minmax(0, 1fr) / clamp(9.75rem, 100vw - 47rem, 14rem) minmax(0, 1fr);
    }
    .side {
      grid-template: minmax(3rem, 1fr) auto auto / minmax(0, 1fr);
      border-inline-end: 1px solid var(--md-border);
      border-bottom: 0;
    }
    .files {
      display: block;
    }
    .meters {
      flex-direction: column;
    }
  }
  @media (min-width: 960px) {
    small {
      display: inline;
    }
  }
`;

import { css } from "lit";

/** The styles of `<md-project-list>`. */
export const styles = css`
  :host {
    gap: 20px;
  }
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-width: 0;
    min-height: 0;
  }
  ul {
    max-height: none;
  }
  li {
    gap: 0;
  }
  .project > .icon-only {
    color: var(--md-muted);
  }
  /* Its height is fixed, since a dialog that grew would move every line from under the pointer. */
  .lists {
    flex: 1 1 auto;
    height: 36dvh;
    margin: 0 -4px;
    overflow: auto;
  }
  .lists ul {
    margin: 0;
    overflow: visible;
  }
  .deleted {
    border-radius: var(--md-radius);
    background: var(--md-sunken);
  }
  /* As tall as the project's own line, and with nothing where its bin was. */
  .lists > ul > .deleted {
    padding-inline-end: var(--md-target);
  }
  .deleted > :first-child {
    border: 1px solid transparent;
  }
  .lists li > :first-child > span,
  .lists .deleted small {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .project small {
    white-space: normal;
  }
  .lists li + li {
    margin-top: 2px;
  }
  summary {
    padding: 12px 14px;
    border-radius: var(--md-radius);
    color: var(--md-muted);
    cursor: pointer;
  }
  .safety {
    padding-top: 8px;
    border-top: 1px solid var(--md-border);
  }
  .safety small {
    flex: 100 1 11rem;
  }
  @media (width < 480px) {
    .row button {
      flex: auto;
      gap: 4px;
      padding: 0 6px;
    }
    .row {
      gap: 4px;
    }
    .lists small {
      font-size: 0.6875rem;
    }
    .project > .icon-only {
      --md-target: 36px;
    }
  }
  @media (width >= 720px) {
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
      height: min(36rem, 100dvh - 12rem);
    }
    .examples {
      padding-inline-start: 20px;
      border-inline-start: 1px solid var(--md-border);
    }
  }
`;

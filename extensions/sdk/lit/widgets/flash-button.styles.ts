import { css } from "lit";

/** The styles of `<md-flash-button>`. */
export const styles = css`
  :host {
    display: inline-flex;
    margin-inline-start: auto;
  }
  .ready svg {
    color: var(--md-accent);
  }
  .toast {
    position: fixed;
    z-index: 10;
    inset-inline-end: var(--md-gap);
    /* Clear of the controls that pages have along their foot. */
    bottom: 64px;
    max-width: min(26rem, 100vw - 2 * var(--md-gap));
  }
  .notice {
    display: flex;
    align-items: center;
    gap: var(--md-gap);
    padding-block: 6px;
    padding-inline: 14px 6px;
    border-color: var(--md-border);
    box-shadow: var(--md-shadow);
  }
  span {
    max-height: 50vh;
    overflow: auto;
    white-space: pre-line;
  }
  progress {
    display: block;
    width: 12rem;
  }
`;

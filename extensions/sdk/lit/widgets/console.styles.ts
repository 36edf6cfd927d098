import { css } from "lit";

/** The styles of `<md-console>`. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-height: 0;
    background: var(--md-surface);
  }
  pre {
    outline-offset: -2px !important;
  }
  .lines {
    display: block;
  }
  .row {
    flex-wrap: nowrap;
    padding: 6px var(--md-gap);
    border-top: 1px solid var(--md-border);
  }
  input {
    flex: 1;
    min-width: 0;
    font-family: var(--md-mono);
    font-size: 0.8125rem;
  }
  input::placeholder {
    unicode-bidi: plaintext;
  }
`;

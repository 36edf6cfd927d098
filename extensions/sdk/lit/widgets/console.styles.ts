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
    flex: 1 1 0;
    margin: 0;
    padding: 8px var(--md-gap);
    overflow: auto;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    outline-offset: -2px !important;
  }
  .lines {
    display: block;
  }
  pre button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--md-accent);
    text-decoration: underline;
    white-space: inherit;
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

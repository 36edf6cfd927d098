import { css } from "lit";

/** The styles of `<md-terminal>`. */
export const styles = css`
  :host {
    display: flex;
    min-height: 0;
    background: var(--md-background);
  }
  pre {
    position: relative;
  }
  pre:focus-within {
    outline: 2px solid var(--md-accent);
    outline-offset: -2px;
  }
  pre button {
    font-weight: inherit;
    text-align: start;
  }
  /* The field that takes the keys is the cursor, and lies over the character there. */
  pre input#keys {
    width: 1ch;
    height: 1.3em;
    min-height: 0;
    margin-inline-end: -1ch;
    padding: 0;
    border: 1px solid var(--md-border-strong);
    border-radius: 1px;
    background: none;
    caret-color: transparent;
    vertical-align: text-bottom;
  }
  pre input#keys:focus {
    border-color: var(--md-accent);
    outline: 1px solid transparent;
    background: color-mix(in srgb, var(--md-accent) 45%, transparent);
  }
  .buttons {
    display: grid;
    grid-template-columns: auto auto;
    align-content: start;
    gap: 2px;
    padding: 4px;
    border-inline-end: 1px solid var(--md-border);
  }
`;

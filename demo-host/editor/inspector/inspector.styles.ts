import { css } from "lit";

/** The styles of `<md-inspector>`. */
export const styles = css`
  :host {
    display: block;
    overflow: auto;
    background: var(--md-surface);
    font-size: 0.8125rem;
    --md-target: 32px;
  }
  label {
    display: inline-flex;
    align-items: center;
    gap: 6px;
  }
  input[type="search"],
  .grow {
    flex: 1 1 7rem;
    min-width: 0;
  }
  details {
    border-bottom: 1px solid var(--md-border);
  }
  summary {
    padding: 6px var(--md-gap);
    cursor: pointer;
    outline-offset: -2px !important;
    overflow-wrap: anywhere;
  }
  details > :not(summary) {
    margin: 0;
    padding: 4px var(--md-gap) 10px;
  }
  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .problem {
    color: var(--md-danger);
  }
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr));
    gap: 6px 16px;
    border: 0;
  }
  fieldset label {
    justify-content: space-between;
  }
  p {
    padding: var(--md-gap);
  }
`;

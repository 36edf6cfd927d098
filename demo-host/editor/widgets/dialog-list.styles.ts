import { css } from "lit";

/** The styles of the dialog list. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  ul {
    max-height: 42vh;
    margin: 0 -4px;
    padding: 4px;
    overflow: auto;
    list-style: none;
  }
  progress {
    width: 100%;
  }
  li {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  li > :first-child {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: start;
    gap: 10px;
    min-width: 0;
    padding: 6px 10px;
    text-align: start;
    white-space: normal;
  }
  small {
    display: block;
    color: var(--md-muted);
    font-weight: 400;
  }
`;

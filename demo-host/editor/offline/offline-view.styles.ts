import { css } from "lit";

/** The styles of `<md-offline-view>`. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: var(--md-gap);
  }
  ul {
    margin: 0;
    padding: 0;
    border: 1px solid var(--md-border);
    border-radius: var(--md-radius);
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 10px 12px;
  }
  li + li {
    border-block-start: 1px solid var(--md-border);
  }
  li svg {
    color: var(--md-muted);
  }
  li.kept svg {
    color: var(--md-success);
  }
  small {
    display: block;
    color: var(--md-muted);
  }
  progress {
    width: 100%;
  }
  .row > button {
    flex: auto;
    white-space: normal;
  }
`;

import { css } from "lit";

/** The styles of `<md-save-indicator>`. */
export const styles = css`
  :host {
    min-width: 4.25rem;
    color: var(--md-danger);
    font-size: 0.8125rem;
    white-space: nowrap;
  }
  span {
    display: flex;
    align-items: center;
    gap: 4px;
  }
`;

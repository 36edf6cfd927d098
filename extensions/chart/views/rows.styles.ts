import { css } from "lit";

/** The height of each row of the table, in pixels. */
export const ROW_HEIGHT = 28;

/** The styles of `<md-rows>`. */
export const styles = css`
  :host {
    display: flex;
    flex: 1 1 0;
    min-height: 0;
  }
  .scroller {
    flex: 1;
    overflow: auto;
    overflow-anchor: none;
    background: var(--md-surface);
    outline-offset: -2px;
  }
  table {
    position: sticky;
    top: 0;
    width: 100%;
    border-spacing: 0;
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    height: ${ROW_HEIGHT}px;
    max-width: 20rem;
    padding: 0 var(--md-gap);
    overflow: hidden;
    border-bottom: 1px solid var(--md-border);
    text-align: end;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead th {
    background: var(--md-sunken);
  }
  tbody th {
    width: 1%;
    color: var(--md-muted);
    font-weight: 400;
  }
  .selected {
    background: var(--md-accent-soft);
  }
`;

import { css } from "lit";

export const styles = css`
  .toolbar {
    gap: 4px;
  }
  .toolbar button:not(.icon-only) {
    padding: 0 10px;
  }
  .controls {
    display: flex;
    align-items: center;
    gap: 2px;
    margin-left: auto;
  }
  select {
    padding: 0 4px;
  }
  .plots {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: var(--md-gap);
    padding: var(--md-gap);
    overflow: auto;
  }
  md-console {
    flex: 1;
  }
  .notice.warning {
    border-radius: 0;
  }
  .unkept {
    padding: 0 var(--md-gap) 4px;
    font-size: 0.75rem;
  }
  footer.row {
    gap: 4px;
    padding: 4px var(--md-gap);
    border-top: 1px solid var(--md-border);
    background: var(--md-surface);
    font-size: 0.8125rem;
  }
  @media (max-width: 420px) {
    footer > button:last-of-type {
      gap: 0;
      padding: 0 10px;
      font-size: 0;
    }
  }
  .table {
    flex: 1 1 0;
    overflow: auto;
    background: var(--md-surface);
    outline-offset: -2px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 4px var(--md-gap);
    border-bottom: 1px solid var(--md-border);
    text-align: right;
    white-space: nowrap;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--md-sunken);
  }
`;

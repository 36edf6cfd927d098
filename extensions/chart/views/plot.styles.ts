import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    gap: 4px;
  }
  h2 {
    overflow-wrap: anywhere;
  }
  .plot {
    position: relative;
    flex: 1 0 9rem;
    border-radius: 6px;
    color: var(--md-muted);
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .plot.still {
    flex-basis: 14rem;
    cursor: auto;
  }
  /* All that uPlot needs of its style sheet, without its legend and cursor. */
  .uplot,
  .u-over,
  .u-under,
  .u-axis {
    position: absolute;
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
  .cursor {
    position: absolute;
    top: 0;
    bottom: 0;
    border-left: 1px dashed var(--md-muted);
    pointer-events: none;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0 2px;
    overflow: hidden;
    font-weight: 400;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead {
    color: var(--md-muted);
  }
  tr > :first-child {
    width: 31%;
    text-align: left;
  }
  td:first-of-type {
    font-weight: 650;
  }
  td.fit {
    padding: 0 0 4px 32px;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  label span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 28px;
    cursor: pointer;
  }
  @media (max-width: 420px) {
    table {
      font-size: 0.6875rem;
    }
  }
  input {
    flex: none;
  }
`;

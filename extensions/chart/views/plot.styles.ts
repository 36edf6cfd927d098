import { css } from "lit";

/** The styles of `<md-plot>`. */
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
    direction: ltr;
    position: relative;
    flex: 1 0 9rem;
    border-radius: 6px;
    color: var(--md-muted);
    cursor: crosshair;
    touch-action: pan-y;
    -webkit-user-select: none;
    user-select: none;
  }
  .plot[data-empty]::before {
    content: attr(data-empty);
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    font-size: 0.8125rem;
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
    border-inline-start: 1px dashed var(--md-muted);
    pointer-events: none;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0 3px;
    font-weight: 400;
    text-align: end;
    white-space: nowrap;
  }
  thead {
    color: var(--md-muted);
  }
  tr > :first-child {
    width: 31%;
    text-align: start;
  }
  /* A name or a heading gives way to the digits of a number. */
  th {
    max-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  tbody th {
    min-width: 3.5rem;
  }
  td {
    width: 17%;
  }
  td:first-of-type {
    font-weight: 650;
  }
  td.fit {
    padding-block: 0 4px;
    padding-inline: 32px 0;
    font-weight: 400;
    text-align: start;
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
  select {
    min-width: 0;
    max-width: min(16rem, 60vw);
    padding: 0 4px;
  }
  p {
    font-size: 0.8125rem;
  }
  /* Where there is more width than height to spare, the legend stands beside the chart. */
  @media (min-width: 900px), (min-width: 560px) and (max-height: 520px) {
    :host {
      display: grid;
      grid-template: "plot head" auto "plot foot" 1fr / 1fr clamp(13rem, 20%, 17rem);
      gap: 2px 8px;
    }
    .head {
      grid-area: head;
      gap: 4px;
    }
    h2 {
      font-size: 1em;
    }
    .head label {
      width: 100%;
    }
    .head span {
      flex: none;
      min-width: 5em;
    }
    select {
      flex: 1;
    }
    .plot {
      grid-area: plot;
      min-height: clamp(6rem, 24vh, 12rem);
    }
    .foot {
      grid-area: foot;
      position: relative;
      max-height: max(10rem, 100vh - 3 * var(--md-target) - 8 * var(--md-gap));
      overflow-y: auto;
    }
  }
  /* There, and on a phone, a series takes two lines, so that no digit is cut off. */
  @media (min-width: 900px), (min-width: 560px) and (max-height: 520px), (max-width: 420px) {
    table {
      table-layout: fixed;
    }
    tr {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      column-gap: 4px;
    }
    th,
    td {
      width: auto;
      max-width: none;
    }
    thead {
      font-size: 0.6875rem;
    }
    tr > :first-child {
      flex: 1 1 45%;
      width: 0;
    }
    tr > :nth-child(2) {
      flex: 0 1 auto;
      min-width: 50%;
    }
    thead :nth-child(n + 3) {
      position: absolute;
      width: 1px;
      clip-path: inset(50%);
    }
    th label {
      min-height: 24px;
    }
    td[data-label],
    td.fit {
      padding: 0 2px;
      font-size: clamp(0.6875rem, 1vw, 0.8125rem);
    }
    td[data-label]::before {
      content: attr(data-label) " " / "";
      color: var(--md-muted);
    }
  }
`;

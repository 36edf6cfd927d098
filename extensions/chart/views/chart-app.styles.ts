import { css } from "lit";

/** The styles of `<md-chart>`. */
export const styles = css`
  :is(.toolbar, footer, .strip) button:not(.icon-only) {
    padding: 0 10px;
  }
  .tabs,
  .controls {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .controls {
    margin-inline-start: auto;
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
  .advice {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 8px;
  }
  .strip,
  footer.row {
    gap: 4px;
    padding: 4px var(--md-gap);
    background: var(--md-surface);
    font-size: 0.8125rem;
  }
  .strip {
    display: flex;
    flex: none;
    align-items: center;
    overflow-x: auto;
    border-bottom: 1px solid var(--md-border);
  }
  .strip > * {
    flex: none;
  }
  .strip input {
    width: 5.25rem;
  }
  footer.row {
    justify-content: end;
    border-top: 1px solid var(--md-border);
  }
  footer select {
    width: 6.5rem;
    text-overflow: ellipsis;
  }
  .status {
    flex: 1;
    font-size: 0.75rem;
    line-height: 1.3;
  }
  .status.long {
    flex-basis: 18rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .name,
  .hint {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .strip > .hint {
    flex: 1;
    text-align: end;
  }
  @media (max-width: 420px) {
    footer .export {
      gap: 0;
      font-size: 0;
    }
  }
  @media (max-width: 560px) {
    .status.long {
      flex-basis: 100%;
    }
    .hint {
      display: none;
    }
    .tabs,
    .tabs button {
      flex: auto;
    }
    .toolbar .tabs button {
      padding: 0 4px;
      font-size: 0.8125rem;
    }
  }
  /* As in a panel under the code, where the charts need every row of pixels. */
  @media (max-height: 520px) {
    :host {
      --md-gap: 6px;
      --md-target: 40px;
      font-size: 0.8125rem;
    }
    .toolbar {
      padding-block: 3px;
    }
    .strip,
    footer.row {
      padding-block: 2px;
    }
    .empty {
      gap: 6px;
      max-width: none;
      padding: 0;
    }
    .empty > svg.icon {
      width: 44px;
      height: 44px;
      padding: 10px;
    }
  }
  @media (max-height: 520px) and (pointer: fine) {
    :host {
      --md-target: 30px;
    }
  }
`;

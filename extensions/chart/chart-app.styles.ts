import { css } from "lit";

export const styles = css`
  .toolbar {
    gap: 4px;
  }
  .toolbar button:not(.icon-only) {
    padding: 0 10px;
  }
  .tabs {
    display: flex;
    gap: 2px;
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
  .strip {
    gap: 2px 8px;
    padding: 4px 4px 4px var(--md-gap);
    border-bottom: 1px solid var(--md-border);
    background: var(--md-surface);
    font-size: 0.875rem;
  }
  .strip .about {
    flex: 1 1 14rem;
    overflow-wrap: anywhere;
  }
  .strip input {
    width: 5.5rem;
    padding: 0 6px;
  }
  .strip select,
  .plots select {
    max-width: min(16rem, 60vw);
  }
  .marks {
    display: flex;
    flex: none;
    gap: 6px;
    margin: -4px;
    padding: 4px;
    overflow-x: auto;
    font-size: 0.8125rem;
  }
  .marks button {
    flex: none;
    padding: 0 10px;
  }
  @media (max-width: 560px) {
    .hint {
      font-size: 0;
    }
    .toolbar .tabs,
    .tabs button {
      flex: auto;
    }
    .toolbar .tabs button {
      padding: 0 4px;
      font-size: 0.8125rem;
    }
    .strip .about {
      flex-basis: 100%;
      font-size: 0.8125rem;
    }
    .strip .about ~ :last-child {
      margin-left: auto;
    }
  }
`;

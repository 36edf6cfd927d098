import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .toolbar {
    flex-wrap: nowrap;
    gap: 4px;
  }
  nav {
    display: flex;
    flex: 1;
    gap: 4px;
    margin: -4px;
    padding: 4px;
    overflow-x: auto;
  }
  nav button {
    flex: none;
    max-width: none;
    padding: 0 10px;
    font-family: var(--md-mono);
    font-size: 0.8125rem;
  }
  .badge {
    background: var(--md-danger-soft);
    color: var(--md-danger);
  }
  .notice {
    border-radius: 0;
  }
  .code {
    flex: 1 1 0;
    min-height: 0;
  }
  ul {
    max-height: 7rem;
    margin: 0;
    padding: 0;
    overflow: auto;
    background: var(--md-danger-soft);
    list-style: none;
  }
  .remark {
    padding: 6px 12px;
    background: var(--md-accent-soft);
    font-size: 0.8125rem;
  }
  li button.quiet {
    width: 100%;
    min-height: 32px;
    justify-content: start;
    border-radius: 0;
    color: var(--md-danger);
    font-size: 0.8125rem;
    text-align: left;
    white-space: normal;
    outline-offset: -2px;
  }
`;

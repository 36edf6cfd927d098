import { css } from "lit";

export const styles = css`
  .toolbar {
    gap: 4px;
  }
  .body {
    display: grid;
    flex: 1 1 0;
    grid-template: auto minmax(14rem, 1fr) / minmax(0, 1fr);
    min-height: 0;
    overflow: auto;
  }
  .side {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-bottom: 1px solid var(--md-border);
  }
  ul {
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  .files {
    flex: 1;
    max-height: 11rem;
    padding: 6px;
  }
  .files button {
    width: 100%;
    justify-content: start;
    padding: 0 8px;
  }
  .name {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  small {
    color: var(--md-muted);
    font-weight: 400;
  }
  .meters {
    padding: 6px var(--md-gap) 10px;
    font-size: 0.75rem;
  }
  .meters label {
    display: block;
    color: var(--md-muted);
  }
  progress {
    display: block;
    width: 100%;
    height: 14px;
  }
  .over progress {
    accent-color: var(--md-danger);
  }
  .file {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .file .toolbar {
    flex-wrap: nowrap;
    padding-block: 2px;
  }
  .notice.warning {
    flex: none;
    max-height: 6rem;
    padding: 4px var(--md-gap);
    border-radius: 0;
    font-size: 0.8125rem;
  }
  .warning button.quiet {
    min-height: 26px;
    padding: 0;
    color: inherit;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  md-console {
    height: clamp(8rem, 28%, 16rem);
    border-top: 1px solid var(--md-border);
  }
  @media (min-width: 540px) {
    .body {
      grid-template: minmax(0, 1fr) / 13rem minmax(0, 1fr);
    }
    .side {
      border-right: 1px solid var(--md-border);
      border-bottom: 0;
    }
    .files {
      max-height: none;
    }
  }
`;

import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 6px;
    min-width: 0;
  }
  .head {
    flex-wrap: nowrap;
    gap: 6px;
  }
  .badge {
    white-space: nowrap;
  }
  .badge.running {
    background: var(--md-success-soft);
    color: var(--md-success);
  }
  .badge:is(.failed, .crashed) {
    background: var(--md-danger);
    color: var(--md-surface);
  }
  .notice {
    display: grid;
    gap: 8px;
    font-size: 0.8125rem;
  }
  .stage {
    position: relative;
    flex: auto;
    width: 100%;
    min-height: 4rem;
    aspect-ratio: 1.22;
  }
  .stage:is(.failed, .incomplete, .stopped) {
    filter: grayscale(1);
    opacity: 0.45;
  }
  iframe {
    position: absolute;
    width: 100%;
    height: 100%;
    border: 0;
    color-scheme: light;
  }
`;

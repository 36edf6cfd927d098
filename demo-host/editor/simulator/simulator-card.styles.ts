import { css } from "lit";

/** The styles of `<md-simulator-card>`. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 6px;
    min-width: 0;
  }
  .head {
    flex-wrap: nowrap;
    gap: 0;
  }
  h2 {
    overflow: hidden;
    font-size: 0.9375rem;
    text-overflow: ellipsis;
  }
  .badge {
    display: flex;
    align-items: center;
    gap: 4px;
    white-space: nowrap;
  }
  .badge svg.icon {
    width: 13px;
    height: 13px;
  }
  .badge.running {
    background: var(--md-success-soft);
    color: var(--md-success);
  }
  .badge:is(.failed, .crashed) {
    background: var(--md-danger);
    color: var(--md-surface);
  }
  /* Over the board's foot, so that the board keeps its size as errors come and go. */
  .notice {
    position: absolute;
    inset: auto 0 0;
    display: grid;
    gap: 8px;
    font-size: 0.8125rem;
  }
  .notice span {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
  }
  .stage {
    position: relative;
    flex: auto;
    width: 100%;
    min-height: 4rem;
    aspect-ratio: 1.22;
  }
  .stage:is(.failed, .incomplete, .stopped) iframe {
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

import { css } from "lit";

/** The styles of `<md-stage>`. */
export const styles = css`
  :host {
    direction: ltr;
    position: relative;
    display: block;
    flex: 1 1 0;
    min-width: 0;
    min-height: 9rem;
    background: var(--md-sunken);
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: crosshair;
    touch-action: none;
    outline-offset: -2px !important;
  }
  output {
    position: absolute;
    left: 6px;
    bottom: 4px;
    padding: 0 6px;
    border-radius: 6px;
    background: var(--md-surface);
    color: var(--md-muted);
    font-size: 0.75rem;
    pointer-events: none;
  }
`;

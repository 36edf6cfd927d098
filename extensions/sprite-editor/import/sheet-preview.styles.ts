import { css } from "lit";
import { paper } from "../views/paper.styles.js";

/** The styles of `<md-sheet-preview>`. */
export const styles = css`
  :host {
    display: grid;
    grid-template-columns: 100%;
    gap: 4px;
    font-size: 0.8125rem;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }
  figure {
    position: relative;
    margin: 0;
  }
  canvas,
  svg {
    display: block;
    width: 100%;
    height: clamp(5rem, 22vh, 10rem);
  }
  canvas {
    border-radius: 6px;
    background: ${paper};
    object-fit: contain;
    image-rendering: pixelated;
  }
  canvas.smooth {
    image-rendering: auto;
  }
  figcaption span {
    white-space: nowrap;
  }
  svg {
    position: absolute;
    top: 0;
    fill: none;
    stroke: var(--md-brand, #5a3fe0);
  }
  .kept {
    display: flex;
    align-items: center;
    gap: 4px;
    overflow-x: auto;
    white-space: nowrap;
  }
  .playing {
    margin-inline-end: 8px;
    border: 2px solid var(--md-accent);
  }
`;

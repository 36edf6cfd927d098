import { css } from "lit";

export const styles = css`
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
    font-size: 0.8125rem;
  }
  figure {
    position: relative;
    margin: 0;
  }
  canvas,
  svg {
    display: block;
    width: 100%;
    height: 9rem;
  }
  canvas {
    border-radius: 6px;
    background: repeating-conic-gradient(#8883 0 25%, #8881 0 50%) 0 0 / 12px 12px;
    object-fit: contain;
    image-rendering: pixelated;
  }
  svg {
    position: absolute;
    top: 0;
    fill: none;
    stroke: var(--md-accent);
  }
  input {
    width: 100%;
  }
`;

import { css } from "lit";

export const styles = css`
  :host {
    display: grid;
    flex: 1 1 0;
    min-height: 20rem;
    margin: var(--md-gap);
    place-items: center;
    container-type: size;
  }
  .case {
    --key: max(44px, min(11cqw, 11cqh));
    display: grid;
    grid-template: "screen screen screen" auto "pad small round" auto / auto 1fr auto;
    align-items: center;
    gap: calc(var(--key) / 4) 0;
    width: min(100cqw, max(19.5rem, (100cqh - 3.6 * var(--key)) * 4 / 3));
    padding: calc(var(--key) / 3);
    border-radius: calc(var(--key) / 1.8);
    background: linear-gradient(160deg, #7c63f5, #4a31c9);
    box-shadow:
      inset 0 -5px #0003,
      var(--md-shadow);
    user-select: none;
    forced-color-adjust: none;
  }
  .screen {
    position: relative;
    grid-area: screen;
    border: 8px solid #17161f;
    border-radius: 12px;
    background: #000;
  }
  canvas {
    display: block;
    width: 100%;
    image-rendering: pixelated;
  }
  .message {
    position: absolute;
    inset: 0;
    display: grid;
    padding: 12%;
    place-items: center;
    background: #000b;
    color: #fff;
    text-align: center;
  }
  /* It sits on the frame, and hides little of the picture. */
  .invitation {
    position: absolute;
    bottom: -20px;
    left: 50%;
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 3px 12px;
    border-radius: 99px;
    background: #ffd23f;
    color: #1d1c2e;
    font-size: 0.875rem;
    font-weight: 650;
    white-space: nowrap;
    translate: -50%;
    cursor: pointer;
  }
  .marker {
    position: absolute;
    width: calc(100% / 160);
    height: calc(100% / 120);
    box-shadow:
      0 0 0 1px #000,
      0 0 0 3px #fff;
    pointer-events: none;
  }
  .pad {
    display: grid;
    grid-area: pad;
    grid-template: ". up ." "left hub right" ". down .";
  }
  .pad::after {
    content: "";
    grid-area: hub;
    background: #1d1c2e;
  }
  .round {
    display: flex;
    grid-area: round;
    gap: 4px;
  }
  .small {
    display: grid;
    grid-area: small;
    justify-content: center;
    gap: 6px;
  }
  .case button {
    width: var(--key);
    height: var(--key);
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: #1d1c2e;
    color: #fff;
    touch-action: none;
  }
  .case :focus-visible {
    outline-color: #fff;
  }
  .pad .up {
    border-radius: 25% 25% 0 0;
  }
  .pad .down {
    border-radius: 0 0 25% 25%;
  }
  .pad .left {
    border-radius: 25% 0 0 25%;
  }
  .pad .right {
    border-radius: 0 25% 25% 0;
  }
  .round button {
    background: #ffd23f;
    color: #1d1c2e;
    font-size: calc(var(--key) / 2.4);
    font-weight: 750;
    box-shadow: 0 3px #0005;
  }
  .round .b {
    margin-top: calc(var(--key) * 0.7);
  }
  .small button {
    width: 40px;
    height: 40px;
    background: #0005;
  }
  .case button.pressed {
    background: #fff;
    color: #4a31c9;
    box-shadow: none;
  }
  @container (min-aspect-ratio: 3 / 2) {
    .case {
      grid-template: "pad screen round" 1fr "pad screen small" auto / auto 1fr auto;
      gap: 12px;
      width: min(100cqw, (100cqh - var(--key)) * 4 / 3 + 6 * var(--key));
    }
    .small {
      grid-auto-flow: column;
    }
  }
`;

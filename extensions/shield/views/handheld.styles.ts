import { css } from "lit";

/** The styles of `<md-handheld>`. */
export const styles = css`
  :host {
    direction: ltr;
    display: grid;
    flex: 1 1 0;
    min-height: 11rem;
    margin: clamp(4px, 2vh - 3px, var(--md-gap));
    place-items: center;
    container-type: size;
  }
  .case {
    --key: max(44px, min(11cqw, 11cqh));
    --aspect: calc(160 / var(--rows));
    display: grid;
    grid-template: "screen screen screen" auto "pad small round" auto / auto 1fr auto;
    align-items: center;
    gap: calc(var(--key) / 4) 0;
    width: min(100cqw, max(19.5rem, (100cqh - 3.6 * var(--key)) * var(--aspect)));
    padding: calc(var(--key) / 3);
    border-radius: calc(var(--key) / 1.8);
    background: linear-gradient(
      160deg,
      var(--md-brand, #7c63f5),
      color-mix(in srgb, var(--md-brand, #6341ff), #000 25%)
    );
    box-shadow:
      inset 0 -5px #0003,
      var(--md-shadow);
    -webkit-user-select: none;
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
    top: calc(100% * var(--y) / var(--rows));
    left: calc(100% * var(--x) / 160);
    width: calc(100% / 160);
    height: calc(100% / var(--rows));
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
    min-width: 0;
    height: var(--key);
    min-height: 0;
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
    grid-area: up;
    border-radius: 25% 25% 0 0;
  }
  .pad .down {
    grid-area: down;
    border-radius: 0 0 25% 25%;
  }
  .pad .left {
    grid-area: left;
    border-radius: 25% 0 0 25%;
  }
  .pad .right {
    grid-area: right;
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
  .case .small button {
    max-width: 40px;
    max-height: 40px;
    background: #0005;
  }
  .case div button.pressed {
    background: #fff;
    color: #4a31c9;
    box-shadow: none;
  }
  /* With little room the screen gets it, over one row of buttons. */
  @container ((height < 24.5rem) or (width < 19.5rem)) and ((width < 34rem) or (aspect-ratio < 3 / 2)) {
    .case {
      --key: clamp(28px, min(11cqw, 15cqh), 44px);
      gap: 4px 0;
      width: min(100cqw, max(9 * var(--key), (100cqh - var(--key) - 18px) * var(--aspect) + 16px));
      padding: 4px 6px 6px;
      box-shadow: none;
    }
    .screen {
      justify-self: center;
      width: min(100%, (100cqh - var(--key) - 18px) * var(--aspect) + 4px);
      border-width: 2px;
      border-radius: 4px;
    }
    .message {
      padding: 6%;
    }
    .invitation {
      inset: 4px 4px auto auto;
      padding: 0 8px;
      font-size: 0.75rem;
      translate: none;
    }
    .pad {
      grid-template: "left up down right";
      gap: 2px;
    }
    .pad::after {
      content: none;
    }
    .case .pad button {
      border-radius: 25%;
    }
    .small {
      grid-auto-flow: column;
      gap: 2px;
    }
    .round .b {
      margin: 0;
    }
    .round button {
      box-shadow: none;
    }
  }
  @container (width >= 34rem) and (aspect-ratio >= 3 / 2) {
    .case {
      grid-template: "pad screen round" 1fr "pad screen small" auto / auto 1fr auto;
      gap: 0 12px;
      width: min(100cqw, (100cqh - 0.7 * var(--key) - 16px) * var(--aspect) + 5.6 * var(--key) + 44px);
    }
    .small {
      grid-auto-flow: column;
    }
  }
`;

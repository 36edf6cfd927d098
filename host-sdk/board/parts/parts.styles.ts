import { css } from "lit";

/** A card for each part, as many side by side as fit. */
export const styles = css`
  :host {
    display: block;
    font-size: 0.8125rem;
  }
  .parts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(15rem, 100%), 1fr));
    gap: 6px;
  }
  .part {
    display: grid;
    grid-template: "drawing heading" auto "drawing details" 1fr / 64px minmax(0, 1fr);
    gap: 0 8px;
    padding-block: 3px 5px;
    padding-inline: 8px 4px;
    border: 1px solid var(--md-border);
    border-radius: var(--md-radius);
    background: var(--md-background);
  }
  .part.ring {
    grid-template-columns: 88px minmax(0, 1fr);
  }
  .part.wide {
    grid-template: "heading" auto "drawing" 1fr "details" auto / minmax(0, 1fr);
  }
  .part.robot {
    grid-template: "drawing heading" auto "drawing details" 1fr / minmax(0, 4fr) minmax(0, 6fr);
  }
  .heading {
    display: flex;
    grid-area: heading;
    align-items: center;
    gap: 6px;
    min-height: 28px;
    line-height: 1.15;
  }
  b {
    font-weight: 600;
  }
  .heading bdi {
    margin-inline-end: auto;
    font-size: 0.75rem;
    white-space: nowrap;
  }
  .drawing {
    display: flex;
    grid-area: drawing;
    align-items: center;
    justify-content: center;
    forced-color-adjust: none;
  }
  .drawing > * {
    display: block;
    width: 100%;
  }
  .small .drawing > * {
    height: 48px;
  }
  .wide .drawing {
    margin-block-end: 3px;
    margin-inline-end: 4px;
  }
  .robot .drawing > * {
    max-width: 8rem;
  }
  .drawing button,
  .drawing button[aria-pressed] {
    padding: 0;
    border: 0;
    background: none;
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
  }
  .drawing button svg {
    display: block;
  }
  md-board-lcd,
  .oled {
    max-width: 24rem;
    border: 5px solid #17161f;
    border-radius: 6px;
    background: #000;
  }
  /* Wokwi's screen has no margin around its characters. */
  md-board-lcd {
    --glass: #6cb201;
    padding: 4px;
    background: color-mix(in srgb, var(--glass), #000);
  }
  md-board-lcd.blue {
    --glass: #000eff;
  }
  md-board-lcd.lit {
    background: var(--glass);
  }
  .drawing .oled {
    max-width: 202px;
  }
  .waves {
    fill: none;
    stroke: var(--md-accent);
    stroke-width: 2.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .tread {
    stroke: #7c7c98;
    stroke-width: 11;
    stroke-dasharray: 2 6;
  }
  .tread.turning {
    animation: tread linear infinite;
  }
  @keyframes tread {
    to {
      stroke-dashoffset: 8;
    }
  }
  .details {
    display: flex;
    flex-direction: column;
    grid-area: details;
    min-width: 0;
  }
  .reading {
    color: var(--md-muted);
    font-variant-numeric: tabular-nums;
  }
  .reading b {
    color: var(--md-text);
  }
  .wheel {
    display: flex;
    justify-content: space-between;
    gap: 4px;
    padding-inline-end: 4px;
  }
  .slider,
  .switch {
    display: flex;
    align-items: center;
    gap: 3px;
    min-height: 26px;
    color: var(--md-muted);
  }
  .slider [type="range"] {
    flex: 1;
    width: 0;
    height: 24px;
    margin: 0;
  }
  .part .slider input[type="number"] {
    width: 3.4rem;
    min-height: 24px;
    padding: 0 3px;
    border-color: var(--md-border);
    border-radius: 6px;
    font-variant-numeric: tabular-nums;
  }
  .slider .unit {
    width: 1.4rem;
  }
  /* The other parts' units say enough, and their cards have no room. */
  .part:not(.robot) .slider .name {
    display: none;
  }
  /* The robot's controls have the whole width, under its drawing. */
  .robot .details {
    display: contents;
  }
  .robot .reading {
    grid-area: details;
    align-self: center;
    line-height: 1.5;
  }
  .robot :is(.slider, .switch) {
    grid-column: 1 / -1;
  }
  @media (pointer: coarse) {
    .slider,
    .switch {
      min-height: 34px;
    }
  }
`;

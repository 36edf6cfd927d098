import { css } from "lit";

/** The drawings are 240 by 190 units, and a unit is as large as the stage allows. */
export const drawingStyles = css`
  .stage {
    display: grid;
    place-items: center;
    container-type: size;
    perspective: 1200px;
    forced-color-adjust: none;
  }
  .stage button {
    min-height: 0;
    padding: 0;
    border: 0;
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
  }
  .board,
  .shield {
    --u: min(100cqw / 240, 100cqh / 190, 2.8px);
    --pcb: #17161f;
    --gold: #d9ac3d;
    width: calc(240 * var(--u));
    height: calc(190 * var(--u));
    box-shadow: 0 0 0 1px var(--md-border);
  }
  .board {
    display: grid;
    grid-template: ". logo ." 21% "A leds B" 1fr "edge edge edge" 20% / 1fr auto 1fr;
    place-items: center;
    border-radius: calc(16 * var(--u)) calc(16 * var(--u)) 4px 4px;
    background: linear-gradient(135deg, var(--md-accent) 15%, var(--pcb) 15.3%);
    transition: transform 0.15s;
  }
  .board > :is([data-control="A"], [data-control="B"]) {
    width: calc(48 * var(--u));
    height: calc(48 * var(--u));
    border: calc(5 * var(--u)) solid #b9b9c6;
    border-radius: 27%;
    background: #2b2a36;
    color: #fff;
    font-size: calc(16 * var(--u));
  }
  [data-control="A"] {
    grid-area: A;
  }
  [data-control="B"] {
    grid-area: B;
  }
  .board > [data-control="logo"] {
    grid-area: logo;
    width: calc(64 * var(--u));
    height: 90%;
    background: none;
    color: var(--gold);
  }
  .board > .logo {
    grid-area: logo;
    color: var(--md-accent);
  }
  .logo {
    width: calc(38 * var(--u));
    height: calc(20 * var(--u));
    border: calc(3.4 * var(--u)) solid;
    border-radius: 99px;
    background:
      radial-gradient(circle at 25% 50%, currentColor calc(2.4 * var(--u)), transparent calc(3 * var(--u))),
      radial-gradient(circle at 75% 50%, currentColor calc(2.4 * var(--u)), transparent calc(3 * var(--u)));
  }
  .leds {
    display: grid;
    grid-area: leds;
    grid-template: repeat(5, calc(13 * var(--u))) / repeat(5, calc(8 * var(--u)));
    gap: calc(7 * var(--u)) calc(14 * var(--u));
  }
  :is(.leds, .edge) i {
    border-radius: 2px;
    background: color-mix(in srgb, #ff3b47 calc(var(--on) * 100%), #3a3946);
  }
  .leds i {
    box-shadow: 0 0 calc(var(--on) * 12 * var(--u)) rgb(255 59 71 / var(--on));
  }
  .edge {
    display: flex;
    grid-area: edge;
    align-self: stretch;
    justify-content: space-between;
    width: calc(100% - 4 * var(--u));
    margin-bottom: calc(2 * var(--u));
    border-radius: 0 0 4px 4px;
    background: repeating-linear-gradient(
        90deg,
        var(--gold) 0 calc(4 * var(--u)),
        var(--pcb) 0 calc(6 * var(--u))
      )
      bottom / 100% 50% no-repeat;
  }
  .board .edge > * {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 3px;
    width: 15%;
    border-radius: 35% 35% 4px 4px;
    background: var(--gold);
    box-shadow: 0 0 0 calc(2 * var(--u)) var(--pcb);
    color: var(--pcb);
    font-size: calc(12 * var(--u));
    font-weight: 700;
  }
  .edge i {
    width: calc(10 * var(--u));
    height: calc(10 * var(--u));
    border-radius: 50%;
  }
  .shield {
    display: grid;
    grid-template: minmax(0, 1fr) max(26px, 16%) / minmax(0, 1fr);
    gap: 4px;
    width: max(min(100cqw, 200px), 240 * var(--u));
    padding: 4px;
    border-radius: 12px;
    background: var(--pcb);
  }
  canvas {
    width: 100%;
    height: 100%;
    object-fit: contain;
    image-rendering: pixelated;
  }
  .keys {
    display: flex;
    gap: 2px;
  }
  .keys button {
    flex: 1;
    min-width: 0;
    border-radius: 8px;
    background: #3a3946;
    color: #fff;
  }
  .stage :is(.board, .edge, .keys) > button[data-control][aria-pressed="true"] {
    background: var(--md-accent);
    color: var(--md-on-accent);
  }
`;

import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .row {
    flex-wrap: nowrap;
  }
  select {
    flex: 1;
    min-width: 0;
  }
  p {
    font-size: 0.8125rem;
  }
  .stage {
    perspective: 600px;
  }
  .board {
    display: grid;
    grid-template-columns: 1fr auto 1fr;
    place-items: center;
    max-width: 15rem;
    aspect-ratio: 52 / 40;
    margin: auto;
    padding: 8px 4px 0;
    border-radius: 16px 16px 5px 5px;
    background: linear-gradient(135deg, #7c63f5 16%, #17161f 16.3%);
    box-shadow: 0 0 0 1px var(--md-border);
    overflow: hidden;
    transition: transform 0.15s;
    forced-color-adjust: none;
  }
  .board::after {
    content: "";
    grid-column: 1 / -1;
    align-self: end;
    width: calc(100% + 8px);
    height: 22px;
    background: repeating-linear-gradient(
      90deg,
      #d9ac3d 0 6%,
      #17161f 0 6.6%,
      #d9ac3d 0 9.4%,
      #17161f 0 10%,
      #d9ac3d 0 12.8%,
      #17161f 0 13.4%,
      #d9ac3d 0 16.2%,
      #17161f 0 16.8%,
      #d9ac3d 0 19.6%,
      #17161f 0 20.2%,
      #d9ac3d 0 23%,
      #17161f 0 23.5%
    );
  }
  .board button {
    width: 44px;
    height: 44px;
    padding: 0;
    border: 5px solid #b9b9c6;
    border-radius: 12px;
    background: #2b2a36;
    color: #fff;
    touch-action: none;
  }
  .board button[aria-pressed="true"] {
    background: #5a3fe0;
  }
  .leds {
    display: grid;
    grid-template-columns: repeat(5, 8px);
    gap: 9px 14px;
    margin-top: 12px;
  }
  .leds i {
    height: 14px;
    border-radius: 2px;
    background: color-mix(in srgb, #ff3b47 calc(var(--on) * 100%), #3a3946);
    box-shadow: 0 0 calc(var(--on) * 12px) #ff3b47;
  }
  label {
    display: grid;
    grid-template-columns: 5.5rem 1fr;
    align-items: center;
    min-height: 28px;
    color: var(--md-muted);
    font-size: 0.8125rem;
  }
  input {
    min-width: 0;
    height: 24px;
    margin: 0;
  }
`;

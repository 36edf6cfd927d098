import { css } from "lit";

/** The panel fills the height that it is given, down to 300 px, and otherwise takes about that. */
export const styles = css`
  :host {
    --md-target: 34px;
    display: flex;
    flex-direction: column;
    gap: 6px;
    min-width: 0;
    min-height: 0;
  }
  @media (pointer: coarse) {
    :host {
      --md-target: 38px;
    }
  }
  .row {
    flex-wrap: nowrap;
    gap: 2px;
  }
  .row > select,
  .program {
    flex: 0 1 auto;
    min-width: 0;
    margin-inline-end: auto;
    padding: 0 8px;
    font-size: 0.875rem;
    text-overflow: ellipsis;
  }
  .program span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .tab {
    flex: none;
    flex-direction: column;
    gap: 0;
    width: 32px;
    padding: 1px 0 2px;
    border-radius: 8px;
    font-size: 0.625rem;
    line-height: 1.1;
  }
  button.tab.troubled {
    border-color: var(--md-danger);
    color: var(--md-danger);
  }
  .small-leds {
    display: grid;
    grid-template: repeat(5, 3px) / repeat(5, 3px);
    gap: 1px;
    padding: 1px;
    border-radius: 3px;
    background: #17161f;
    forced-color-adjust: none;
  }
  .small-leds i {
    border-radius: 2px;
    background: color-mix(in srgb, #ff3b47 calc(var(--on) * 100%), #3a3946);
  }
  p {
    font-size: 0.8125rem;
  }
  .real {
    align-items: start;
    padding-top: 6px;
  }
  md-board {
    flex: 1 1 auto;
    margin-inline: -6px;
  }
  md-board:not(.wants-shield)::part(shield-remark) {
    display: none;
  }
  .part-tool {
    --md-target: 28px;
    display: flex;
    flex: none;
  }
  .part-tool button.quiet {
    color: var(--md-muted);
  }
  .part-tool svg.icon {
    width: 15px;
    height: 15px;
  }
  .parts-news {
    display: contents;
  }
  .offer {
    display: flex;
    align-items: center;
    gap: 4px;
    padding-block: 4px;
    padding-inline: 8px 2px;
    line-height: 1.3;
  }
  .offer p {
    flex: 1;
  }
  .parts-bar {
    --md-target: 28px;
    margin-block: -4px -2px;
  }
  .parts-bar p {
    flex: 1;
    overflow: hidden;
    text-align: end;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  :is(.parts-bar, .offer) button:not(.icon-only) {
    padding-inline: 8px;
    font-size: 0.8125rem;
  }
  .parts-bar button {
    color: var(--md-accent);
  }
  .add-part {
    margin-inline-start: -6px;
  }
  @media (pointer: coarse) {
    .part-tool,
    .parts-bar {
      --md-target: 38px;
    }
  }
  p.notice {
    padding: 4px 8px;
    line-height: 1.3;
  }
`;

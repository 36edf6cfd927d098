import { css } from "lit";

/** The styles of `<md-demo>`. */
export const styles = css`
  :host {
    --bar-target: calc(var(--md-target) * 2 - 48px);
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 16rem;
  }
  :host([dropping])::after {
    content: attr(dropping);
    position: fixed;
    inset: 6px;
    z-index: 10;
    display: grid;
    place-items: center;
    padding: 2rem;
    border: 3px dashed var(--md-accent);
    border-radius: 14px;
    background: color-mix(in srgb, var(--md-surface) 88%, transparent);
    font-size: 1.25rem;
    font-weight: 600;
    text-align: center;
    pointer-events: none;
  }
  /* A frame would keep the drop to itself. */
  :host([dropping]) md-simulator-card {
    pointer-events: none;
  }
  .top {
    flex-wrap: nowrap;
    gap: 4px;
    padding: 4px 8px;
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-inline-end: 10px;
    font-size: 1.125rem;
    letter-spacing: -0.01em;
  }
  h1 svg.icon {
    width: 32px;
    height: 32px;
    padding: 6px;
    border-radius: 9px;
    background: var(--md-accent);
    color: var(--md-on-accent);
  }
  .project {
    min-width: 0;
    max-width: 18rem;
    padding: 0 12px;
  }
  .project span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  #more {
    position: fixed;
    z-index: 9;
    inset-block: 52px auto;
    inset-inline: auto 8px;
    display: grid;
    padding: 6px;
    border: 1px solid var(--md-border);
    border-radius: 14px;
    background: var(--md-surface);
    box-shadow: var(--md-shadow);
  }
  #more button {
    justify-content: start;
    gap: 10px;
  }
  button:has(+ #more) {
    margin-inline-start: auto;
  }
  #more ~ md-flash-button {
    margin-inline-start: 0;
  }
  .remarks .notice {
    flex-wrap: nowrap;
    justify-content: space-between;
    margin: 4px 8px 0;
    padding-block: 0;
    font-size: 0.8125rem;
  }
  .banners .notice {
    justify-content: end;
    margin: 4px 8px 0;
    padding-block: 4px;
    padding-inline: var(--md-gap) 4px;
    font-size: 0.875rem;
  }
  .banners span {
    flex: 1 1 14rem;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  @media (width < 560px) {
    h1 {
      margin-inline-end: 4px;
    }
    h1 span {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  @media (width >= 1000px) {
    /* Beside the button, where the header has room and no control is covered. */
    md-flash-button::part(status) {
      inset-block: 2px auto;
      inset-inline: auto 8rem;
    }
  }
`;

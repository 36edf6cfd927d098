import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-height: 100%;
  }
  :host([dropping])::after {
    content: "Drop a hex, a .mkcd, a zip or a folder to open it as a new project";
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
  h1 {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-right: 6px;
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
  .name {
    max-width: 12rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  main {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--md-gap);
    padding: var(--md-gap);
  }
  .pane {
    display: flex;
    flex-direction: column;
    min-height: 0;
    padding: 0;
    overflow: hidden;
  }
  .boards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr));
    align-content: start;
    gap: var(--md-gap);
  }
  md-simulator-card {
    max-height: 22rem;
  }
  .code {
    display: grid;
    grid-template: minmax(22rem, 1fr) 15rem / minmax(0, 1fr);
    gap: var(--md-gap);
    min-height: 0;
  }
  .code.inspecting {
    grid-template-rows: minmax(12rem, 1fr) 24rem;
  }
  .pane > .toolbar {
    gap: 4px;
    padding-block: 4px;
  }
  md-console,
  md-inspector {
    flex: 1;
  }
  md-dock.card {
    height: min(46rem, 100dvh);
    padding: 0;
    overflow: hidden;
  }
  @media (min-width: 1100px) {
    /* Beside the button, where the header has room and no control is covered. */
    md-flash-button::part(status) {
      inset: 2px 8rem auto auto;
    }
    :host {
      height: 100%;
    }
    main {
      grid-template: minmax(0, 1fr) / 16.5rem minmax(0, 1fr) minmax(0, 1.2fr);
      min-height: 0;
    }
    main.blocks {
      grid-template-columns: 14rem minmax(0, 2.4fr) minmax(0, 1fr);
    }
    main.blocks .code:not(.inspecting) {
      grid-template-rows: minmax(0, 1fr) 9rem;
    }
    .boards {
      overflow-y: auto;
      grid-template-columns: minmax(0, 1fr);
    }
    .code {
      grid-template-rows: minmax(0, 1fr) min(15rem, 35%);
    }
    .code.inspecting {
      grid-template-rows: minmax(0, 1fr) 55%;
    }
    md-dock.card {
      height: auto;
    }
  }
`;

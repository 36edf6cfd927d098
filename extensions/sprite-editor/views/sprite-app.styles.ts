import { css } from "lit";
import { paper } from "./paper.styles.js";

/** The styles of `<md-sprite-editor>`. */
export const styles = css`
  :host {
    --clear-of-controls: 68px;
  }
  .toolbar {
    gap: 2px 4px;
    padding: 4px 8px;
  }
  .top {
    flex-wrap: nowrap;
  }
  .chooser {
    min-width: 40px;
    max-width: 14rem;
    justify-content: start;
    padding-block: 0;
    padding-inline: 4px 8px;
    overflow: hidden;
  }
  .chooser md-thumbnail {
    width: 30px;
    height: 30px;
  }
  .code-name {
    min-width: 3rem;
    padding: 0 8px;
    font-weight: 400;
  }
  .code-name svg.icon {
    width: 14px;
    height: 14px;
  }
  .chooser span,
  .code-name code,
  .uses {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .uses {
    flex: 20 1 0;
    font-size: 0.8125rem;
  }
  md-save-indicator,
  md-flash-button {
    flex: none;
    margin-inline-start: 4px;
  }
  .options {
    padding-block: 2px;
    font-size: 0.8125rem;
  }
  .options label {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    min-height: var(--md-target);
    padding: 0 4px;
  }
  .options select {
    min-height: 34px;
  }
  #menu {
    position: fixed;
    z-index: 2;
    overflow: auto;
    inset-block: 52px auto;
    inset-inline: auto 6px;
    width: min(24.5rem, 100vw - 12px);
    max-height: calc(100vh - 58px);
    padding: 4px 8px;
    border: 1px solid var(--md-border);
    border-radius: 14px;
    background: var(--md-surface);
    color: inherit;
    box-shadow: var(--md-shadow);
  }
  #menu :is(.naming, .options, section) {
    display: flex;
    align-items: center;
  }
  #menu .options {
    flex-wrap: wrap;
  }
  #menu section:not(:first-child) {
    border-top: 1px solid var(--md-border);
  }
  #menu h2 {
    flex: 0 0 3rem;
    color: var(--md-muted);
    font-size: 0.75rem;
  }
  #menu section div {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(8, 1fr);
  }
  #menu button.icon-only {
    width: auto;
  }
  .advice {
    padding-block: 4px;

    font-size: 0.875rem;
  }
  /* Over the drawing, so that it does not move under the pen. */
  .notices {
    position: fixed;
    z-index: 1;
    inset: auto 8px var(--clear-of-controls);
    width: fit-content;
    max-width: 36rem;
    margin: auto;
  }
  .notices .notice.bar {
    margin-top: 4px;
    border-color: var(--md-border);
    border-radius: var(--md-radius);
    box-shadow: var(--md-shadow);
  }
  .empty .row {
    justify-content: center;
  }
  .work {
    display: flex;
    flex: 1 1 0;
    min-height: 9rem;
  }
  .tools,
  .palette,
  .frames {
    display: grid;
    align-content: start;
    gap: 2px;
    padding: 4px;
    background: var(--md-surface);
  }
  .tools,
  .palette {
    flex: none;
    grid-template-columns: repeat(2, auto);
    overflow-y: auto;
  }
  @media (min-height: 600px) {
    .work:not(.roomy) .tools {
      grid-template-columns: auto;
    }
  }
  hr {
    grid-column: 1 / -1;
    width: 100%;
    margin: 2px 0;
    border: 0;
    border-top: 1px solid var(--md-border);
  }
  .palette {
    grid-template-columns: repeat(2, 34px);
    gap: 4px;
    padding: 6px;
  }
  .palette button {
    min-height: 0;
    height: clamp(24px, (100vh - 150px) / 8, 34px);
    padding: 0;
    border: 1px solid var(--md-border-strong);
    border-radius: 8px;
    background: ${paper};
    forced-color-adjust: none;
  }
  .palette button[aria-pressed="true"] {
    box-shadow:
      inset 0 0 0 2px var(--md-surface),
      0 0 0 2px var(--md-accent);
  }
  .frames {
    display: flex;
    align-items: center;
    padding: 0 4px;
    border-top: 1px solid var(--md-border);
  }
  .strip {
    display: flex;
    flex: 1;
    gap: 4px;
    min-width: 0;
    padding: 4px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .strip button {
    flex: none;
    padding: 3px;
  }
  .preview {
    width: 44px;
    height: 44px;
  }
  @media (max-width: 519px) {
    :host {
      --clear-of-controls: 172px;
    }
    .top {
      gap: 0;
      padding: 2px 4px;
    }
    .top > button.icon-only {
      flex: 0 1 auto;
      min-width: 34px;
    }
    /* A failure to save has a bar of its own. */
    md-save-indicator {
      display: none;
    }
    .work {
      flex-direction: column;
      min-height: 16rem;
    }
    md-stage {
      order: -1;
    }
    .work:not(.roomy) .tools {
      grid-template-columns: repeat(10, 1fr);
      gap: 0;
      padding: 2px 2px 0;
    }
    .tools button.icon-only {
      width: auto;
    }
    .palette {
      grid-template-columns: repeat(8, 1fr);
      padding: 4px;
    }
    .palette button {
      height: 28px;
    }
  }
  @media (max-width: 419px) {
    .chooser {
      flex: none;
      padding: 0 4px;
    }
    .chooser span {
      display: none;
    }
  }
`;

import { css } from "lit";

export const styles = css`
  .toolbar {
    gap: 2px 4px;
    padding-inline: 8px;
  }
  .chooser {
    min-width: 0;
    padding: 0 10px 0 4px;
  }
  .chooser span {
    max-width: 7rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .chooser md-thumbnail {
    width: 30px;
    height: 30px;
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
  .work {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
  }
  .tools,
  .frames {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    padding: 4px;
    background: var(--md-surface);
  }
  @media (max-width: 519px) {
    .tools {
      display: grid;
      grid-template-columns: repeat(9, 1fr);
      gap: 0;
    }
    .tools button.icon-only {
      width: auto;
    }
  }
  hr {
    display: none;
  }
  .palette {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 4px;
    padding: 6px;
    background: var(--md-surface);
  }
  .palette button {
    min-height: 34px;
    padding: 0;
    border: 1px solid var(--md-border-strong);
    border-radius: 8px;
    background: repeating-conic-gradient(#8886 0 25%, #8881 0 50%) 0 0 / 12px 12px;
    forced-color-adjust: none;
  }
  .palette button[aria-pressed="true"] {
    box-shadow:
      inset 0 0 0 2px var(--md-surface),
      0 0 0 2px var(--md-accent);
  }
  .frames {
    border-top: 1px solid var(--md-border);
  }
  .strip {
    display: flex;
    flex: 1 1 6rem;
    gap: 4px;
    min-width: 0;
    padding: 4px;
    overflow-x: auto;
  }
  .strip button {
    flex: none;
    padding: 3px;
  }
  .preview {
    width: 44px;
    height: 44px;
    margin-right: 4px;
  }
  @media (min-width: 520px) {
    .work {
      flex-direction: row;
    }
    .tools,
    .palette {
      display: grid;
      grid-template-columns: repeat(2, auto);
      align-content: start;
    }
    .palette {
      grid-template-columns: repeat(2, 34px);
    }
    hr {
      display: block;
      grid-column: 1 / -1;
      width: 100%;
      margin: 2px 0;
      border: 0;
      border-top: 1px solid var(--md-border);
    }
  }
`;

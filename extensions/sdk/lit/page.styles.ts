import { css } from "lit";

/** For an extension's top element. */
export const pageStyles = css`
  :host {
    display: block;
    height: 100%;
  }
  :host([dropping])::after {
    content: "";
    position: fixed;
    inset: 6px;
    border: 3px dashed var(--md-accent);
    border-radius: 14px;
    pointer-events: none;
  }
  .toolbar {
    gap: 4px;
  }
  .notice {
    border-radius: 0;
  }
  .notice.bar {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-block: 2px;
    padding-inline: var(--md-gap) 4px;
  }
  .notice.bar progress {
    width: min(12rem, 30vw);
  }
  .notice.bar span {
    flex: 1;
    max-height: 30vh;
    padding: 6px 0;
    overflow: auto;
    white-space: pre-line;
  }
`;

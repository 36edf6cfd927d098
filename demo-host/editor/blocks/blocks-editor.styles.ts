import { css } from "lit";

/** The styles of `<md-blocks-editor>`. */
export const styles = css`
  :host {
    display: block;
    position: relative;
    min-width: 0;
    min-height: 0;
  }
  .frame,
  .frame > div,
  .cover {
    position: absolute;
    inset: 0;
  }
  .cover {
    display: flex;
    overflow: auto;
    background: var(--md-surface);
  }
  .cover .row {
    justify-content: center;
  }
  .notice {
    position: absolute;
    inset: 8px 8px auto;
    flex-wrap: nowrap;
  }
  p {
    overflow-wrap: anywhere;
  }
`;

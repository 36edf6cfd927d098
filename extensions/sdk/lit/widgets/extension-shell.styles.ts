import { css } from "lit";

/** The styles of `<md-extension-shell>`. */
export const styles = css`
  :host {
    display: block;
    height: 100%;
  }
  main {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .notice {
    border-radius: 0;
  }
  .notice span {
    flex: 1 1 14rem;
  }
`;

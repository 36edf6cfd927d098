import { css } from "lit";

export const styles = css`
  main {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .toolbar {
    gap: 4px;
  }
  .notice {
    border-radius: 0;
  }
  input[type="range"] {
    flex: 1;
    min-width: 0;
  }
  footer {
    min-height: 32px;
    padding: 4px var(--md-gap);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
`;

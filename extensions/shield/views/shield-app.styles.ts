import { css } from "lit";

/** The styles of `<md-shield>`. */
export const styles = css`
  main {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  input[type="range"] {
    flex: 1;
    min-width: 0;
  }
  .sources {
    display: flex;
  }
  .sources button {
    padding-inline: 10px;
    font-size: inherit;
  }
  .sources :first-child {
    border-start-end-radius: 0;
    border-end-end-radius: 0;
  }
  .sources :last-child {
    border-start-start-radius: 0;
    border-end-start-radius: 0;
  }
  footer {
    min-height: 32px;
    padding: 4px var(--md-gap);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  footer.row {
    flex-wrap: nowrap;
    white-space: nowrap;
  }
  footer .spacer {
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  @media (width < 38rem) {
    .hint,
    .inspecting .rate {
      display: none;
    }
  }
  @media (width < 24rem) or (height < 24rem) {
    .toolbar {
      flex-wrap: nowrap;
      gap: 2px;
      padding: 2px 4px;
    }
    .toolbar button.icon-only {
      flex: 0 1 auto;
      min-width: 28px;
    }
    footer {
      padding: 0 6px 4px;
      font-size: 0.75rem;
    }
    .sources button {
      min-height: 28px;
      padding: 0 8px;
    }
  }
`;

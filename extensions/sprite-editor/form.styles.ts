import { css } from "lit";

export const styles = css`
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(5.5rem, 1fr));
    gap: 8px;
    align-items: end;
  }
  .fields label {
    display: grid;
    min-width: 0;
    font-size: 0.8125rem;
  }
  .fields :is(input, select) {
    width: 100%;
    font-size: 0.9375rem;
  }
  .actions {
    position: sticky;
    bottom: -20px;
    justify-content: end;
    margin-block: -8px;
    padding-block: 8px;
    background: var(--md-surface);
  }
  @media (max-width: 420px) {
    .actions button {
      flex: auto;
      padding: 0 10px;
    }
  }
  .small {
    font-size: 0.8125rem;
  }
`;

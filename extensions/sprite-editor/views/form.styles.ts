import { css } from "lit";

/** The styles of `<md-form>`. */
export const styles = css`
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    gap: 8px 16px;
    align-items: start;
  }
  .columns > div {
    display: grid;
    grid-template-columns: 100%;
    gap: 6px;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(5rem, 1fr));
    gap: 8px;
    align-items: end;
  }
  .fields.three {
    grid-template-columns: repeat(3, 1fr);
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
  .columns .fields :is(input, select) {
    min-height: 32px;
    padding-block: 0;
    padding-inline: 6px 0;
    font-size: 0.8125rem;
  }
  .actions {
    position: sticky;
    bottom: -20px;
    justify-content: end;
    margin: -4px -20px -20px;
    padding: 8px 20px 12px;
    border-top: 1px solid var(--md-border);
    background: var(--md-surface);
  }
  @media (max-width: 420px) {
    .actions button {
      flex: auto;
      padding: 0 6px;
      font-size: 0.8125rem;
    }
    .actions {
      gap: 4px;
      padding-inline: 12px;
    }
  }
  .options {
    display: grid;
    gap: 4px;
  }
  .swatches {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 4px;
    font-size: 0.75rem;
    text-align: center;
  }
  .swatches input[type="color"] {
    display: block;
    width: 100%;
    padding: 0 2px;
    cursor: pointer;
    opacity: 1;
  }
  .names {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  .names button {
    min-height: 32px;
    padding: 0 8px;
    white-space: normal;
  }
  .small,
  label.row {
    font-size: 0.8125rem;
  }
`;

import { css } from "lit";

/** The types as tiles, and under them the fields of the one that is chosen. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: var(--md-gap);
  }
  .types {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(6.5rem, 30%), 1fr));
    gap: 6px;
  }
  .type {
    position: relative;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 4px;
    padding: 10px 4px 8px;
    border: 1px solid var(--md-border);
    border-radius: var(--md-radius);
    font-size: 0.8125rem;
    line-height: 1.2;
    text-align: center;
  }
  .type svg.icon {
    width: 26px;
    height: 26px;
    color: var(--md-accent);
  }
  .types .type input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
  .type:hover {
    background: var(--md-sunken);
  }
  .type.chosen {
    border-color: var(--md-accent);
    background: var(--md-accent-soft);
    box-shadow: 0 0 0 1px var(--md-accent);
    font-weight: 600;
  }
  @media (forced-colors: active) {
    .type.chosen {
      border: 3px solid Highlight;
    }
  }
  /* The dialog keeps its height from one type to the next. */
  .settings {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .types + .settings {
    min-height: 6.5rem;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 8px var(--md-gap);
  }
  .fields label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  p {
    font-size: 0.875rem;
  }
`;

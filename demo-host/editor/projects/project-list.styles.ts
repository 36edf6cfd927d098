import { css } from "lit";

/** The styles of `<md-project-list>`. */
export const styles = css`
  :host {
    gap: 20px;
  }
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-width: 0;
    min-height: 0;
  }
  ul {
    max-height: none;
  }
  li {
    gap: 0;
  }
  .project > .icon-only {
    color: var(--md-muted);
  }
  .deleted {
    margin-bottom: 4px;
    padding-right: 6px;
    border-radius: var(--md-radius);
    background: var(--md-sunken);
  }
  @media (width < 480px) {
    .row button {
      flex: auto;
      gap: 4px;
      padding: 0 6px;
    }
    .row {
      gap: 4px;
    }
    .project small {
      font-size: 0.6875rem;
    }
    .project > .icon-only {
      --md-target: 36px;
    }
  }
  @media (width >= 720px) {
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
      height: min(36rem, 100dvh - 12rem);
    }
    .examples {
      padding-left: 20px;
      border-left: 1px solid var(--md-border);
    }
  }
`;

import { css } from "lit";

/** The styles of `<md-board-check>`. */
export const styles = css`
  ol {
    display: grid;
    gap: 6px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 0 10px;
  }
  li > svg.icon {
    margin-top: 2px;
  }
  li > :is(p, progress) {
    grid-column: 2 / -1;
    width: 100%;
  }
  li p,
  .time {
    color: var(--md-muted);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }
  .waiting,
  .skipped {
    color: var(--md-muted);
  }
  .passed > svg {
    color: var(--md-success);
  }
  .failed > svg,
  li.failed p:last-of-type {
    color: var(--md-danger);
  }
  .running {
    font-weight: 600;
  }
  .running > svg {
    color: var(--md-accent);
    animation: turn 1s linear infinite;
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
`;

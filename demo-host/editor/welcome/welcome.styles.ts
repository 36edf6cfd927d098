import { css } from "lit";

/** The styles of `<md-welcome>`. */
export const styles = css`
  nav {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 8px 8px 0;
  }
  .use {
    flex: 1 1 0;
    justify-content: start;
    gap: 12px;
    min-width: 0;
    padding-block: 6px;
    padding-inline: 6px 12px;
    border-color: transparent;
    border-radius: 12px;
    background: var(--md-accent-soft);
    text-align: start;
    white-space: normal;
  }
  .use:hover {
    border-color: var(--md-accent);
  }
  .use span {
    flex: 1;
    min-width: 0;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  code {
    display: block;
    overflow: hidden;
    color: var(--md-muted);
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .use .icon {
    color: var(--md-accent);
  }
  .picture {
    flex: none;
    height: 44px;
    border-radius: 8px;
    background: var(--md-surface);
    fill: none;
    stroke: var(--md-accent);
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .faint {
    stroke: var(--md-border-strong);
    opacity: 0.6;
  }
  .filled {
    fill: var(--md-accent-soft);
  }
  @media (width < 1000px) {
    nav {
      gap: 4px;
      padding-block: 6px;
      padding-inline: 6px 2px;
      border-bottom: 1px solid var(--md-border);
      background: var(--md-surface);
    }
    code,
    .use .icon {
      display: none;
    }
    .picture {
      height: 36px;
    }
  }
  @media (width < 560px) {
    .use {
      padding: 4px;
      font-size: 0.8125rem;
      text-align: center;
    }
    .picture {
      display: none;
    }
  }
`;

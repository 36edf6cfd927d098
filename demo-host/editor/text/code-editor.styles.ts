import { css } from "lit";

/** The styles of `<md-code-editor>`. */
export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .toolbar {
    flex-wrap: nowrap;
    gap: 4px;
  }
  nav {
    position: relative;
    display: flex;
    flex: 1;
    gap: 4px;
    margin: -4px;
    padding: 4px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  nav button {
    flex: none;
    max-width: none;
    padding: 0 10px;
    font-family: var(--md-mono);
    font-size: 0.8125rem;
  }
  nav button.fold {
    gap: 2px;
    padding-inline-end: 4px;
    color: var(--md-muted);
    font-family: inherit;
  }
  :is(nav, .origin) svg.icon {
    width: 14px;
    height: 14px;
  }
  .badge {
    background: var(--md-danger-soft);
    color: var(--md-danger);
  }
  .notice {
    border-radius: 0;
  }
  .notice.origin {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-block: 4px;
    font-size: 0.8125rem;
  }
  .origin span {
    flex: 1;
  }
  .code {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
  }
  .cm-lineWrapping {
    overflow-wrap: normal !important;
    word-break: normal !important;
  }
  .way-out {
    position: absolute;
    inset-block: auto 8px;
    inset-inline: auto 20px;
    display: none;
    padding: 2px 10px;
    border-radius: var(--md-radius);
    background: var(--md-text);
    color: var(--md-surface);
    font-size: 0.75rem;
    pointer-events: none;
  }
  [data-tabbed] ~ .way-out {
    display: block;
  }
  .code .cm-tooltip {
    border-radius: var(--md-radius);
    box-shadow: var(--md-shadow);
    color: var(--md-text) !important;
  }
  .code .cm-tooltip.cm-tooltip-autocomplete > ul {
    border-radius: inherit;
    font-family: var(--md-mono);
  }
  .code .cm-tooltip.cm-tooltip-autocomplete > ul > li {
    padding-block: 4px;
    padding-inline: 4px 10px;
  }
  .code .cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected] {
    background: var(--md-accent);
    color: var(--md-on-accent);
  }
  .code .cm-tooltip.cm-completionInfo {
    padding: 0;
  }
  .code .cm-snippetField {
    background: var(--md-sunken);
  }
  .help {
    display: grid;
    gap: 4px;
    max-width: min(28rem, 90vw);
    padding: 8px 10px;
    font-size: 0.8125rem;
    white-space: normal;
  }
  .help p {
    color: var(--md-muted);
  }
  .help strong {
    color: var(--md-accent);
    text-decoration: underline;
  }
  :host > ul {
    max-height: 7rem;
    margin: 0;
    padding: 0;
    overflow: auto;
    background: var(--md-danger-soft);
    list-style: none;
  }
  .remark {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-block: 2px;
    padding-inline: 12px 4px;
    background: var(--md-accent-soft);
    font-size: 0.8125rem;
  }
  li:not(.remark) button.quiet {
    width: 100%;
    min-height: 32px;
    justify-content: start;
    border-radius: 0;
    color: var(--md-danger);
    font-size: 0.8125rem;
    text-align: start;
    white-space: normal;
    outline-offset: -2px;
  }
`;

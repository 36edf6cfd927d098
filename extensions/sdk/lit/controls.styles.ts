import { css } from "lit";

/**
 * Styles for native controls, to go first in a component's `styles`. Importing `makedock/lit` also puts the `--md-*` tokens on the page.
 *
 * Buttons take `primary`, `danger`, `quiet` and `icon-only`, and show `aria-pressed` and `aria-selected`.
 * Layout: `row`, `stack`, `spacer`, `toolbar`, `card`, `empty`, and `wide` for a dialog's body. Text: `muted`, `badge`, `visually-hidden`, and
 * `notice` with `success`, `warning` or `error`.
 */
export const controls = css`
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--md-accent);
    outline-offset: 2px;
  }
  h1,
  h2,
  h3,
  p {
    margin: 0;
  }
  h1,
  h2 {
    font-size: 1.0625rem;
    font-weight: 650;
  }
  h3 {
    font-size: 0.9375rem;
    font-weight: 650;
  }
  a {
    color: var(--md-accent);
  }
  code,
  pre,
  kbd,
  textarea {
    font-family: var(--md-mono);
    font-size: 0.8125rem;
  }
  code,
  kbd {
    direction: ltr;
    unicode-bidi: isolate;
  }
  .mirrored {
    transform: var(--md-mirroring);
  }
  svg.icon {
    width: 18px;
    height: 18px;
    flex: none;
    vertical-align: middle;
  }
  button,
  select,
  input {
    font: inherit;
  }
  button,
  select,
  textarea,
  input:not([type="checkbox"], [type="radio"], [type="range"]) {
    min-height: var(--md-target);
    max-width: 100%;
    padding: 0 10px;
    border: 1px solid var(--md-border-strong);
    border-radius: var(--md-radius);
    background: var(--md-surface);
    color: var(--md-text);
  }
  textarea {
    padding: 10px;
  }
  input,
  progress,
  meter {
    accent-color: var(--md-accent);
  }
  input:is([type="checkbox"], [type="radio"]) {
    width: 20px;
    height: 20px;
    flex: none;
    margin: 2px;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 7px;
    padding: 0 14px;
    border-color: var(--md-border);
    font-weight: 550;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
    transition: background-color 0.12s;
  }
  button.quiet {
    border-color: transparent;
    background: none;
  }
  button:hover {
    background: var(--md-sunken);
  }
  button.icon-only {
    width: var(--md-target);
    flex: none;
    padding: 0;
  }
  button.primary {
    border-color: transparent;
    background: var(--md-accent);
    color: var(--md-on-accent);
  }
  button.primary:hover {
    filter: brightness(1.1);
  }
  button.danger {
    background: var(--md-danger-soft);
    color: var(--md-danger);
  }
  button:is([aria-pressed="true"], [aria-selected="true"], [aria-checked="true"]) {
    border-color: var(--md-accent);
    background: var(--md-accent-soft);
    color: var(--md-accent);
  }
  :disabled,
  [aria-disabled="true"] {
    opacity: 0.5;
    cursor: not-allowed;
  }
  dialog {
    width: min(30rem, 100vw - 24px);
    max-width: none;
    padding: 20px;
    border: 1px solid var(--md-border);
    border-radius: 16px;
    background: var(--md-surface);
    color: inherit;
    box-shadow: var(--md-shadow);
    overflow-wrap: anywhere;
    scroll-padding-bottom: 72px;
  }
  dialog:has(.wide) {
    width: min(54rem, 100vw - 24px);
  }
  /* In a short frame the rest scrolls, and these stay in view. */
  dialog .answers {
    position: sticky;
    bottom: -20px;
    justify-content: end;
    margin-block: -8px;
    padding-block: 8px;
    background: var(--md-surface);
  }
  dialog .to-copy {
    height: 12rem;
    object-fit: contain;
    image-rendering: pixelated;
  }
  dialog::backdrop {
    background: #0c0b1888;
  }
  .row,
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
  }
  .toolbar {
    padding: 8px var(--md-gap);
    border-bottom: 1px solid var(--md-border);
    background: var(--md-surface);
  }
  label.row {
    flex-wrap: nowrap;
    overflow-wrap: break-word;
  }
  input.spacer {
    min-width: 0;
  }
  ::placeholder {
    color: var(--md-muted);
  }
  @media (max-width: 420px) {
    dialog .row > button {
      flex: auto;
    }
  }
  .stack {
    display: flex;
    flex-direction: column;
    gap: var(--md-gap);
  }
  .spacer {
    flex: 1;
  }
  .card {
    padding: var(--md-gap);
    border: 1px solid var(--md-border);
    border-radius: 14px;
    background: var(--md-surface);
  }
  .muted {
    color: var(--md-muted);
  }
  .badge {
    padding: 2px 8px;
    border-radius: 99px;
    background: var(--md-accent-soft);
    color: var(--md-accent);
    font-size: 0.75rem;
    font-weight: 600;
  }
  .notice {
    padding: 10px var(--md-gap);
    border: 1px solid transparent;
    border-radius: var(--md-radius);
    background: var(--md-accent-soft);
    overflow-wrap: anywhere;
  }
  .notice.success {
    background: var(--md-success-soft);
    color: var(--md-success);
  }
  .notice.warning {
    background: var(--md-warning-soft);
    color: var(--md-warning);
  }
  .notice.error {
    background: var(--md-danger-soft);
    color: var(--md-danger);
  }
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 10px;
    max-width: 30rem;
    margin: auto;
    padding: 32px 20px;
    text-align: center;
  }
  .empty > svg.icon {
    width: 60px;
    height: 60px;
    padding: 15px;
    border-radius: 18px;
    background: var(--md-accent-soft);
    color: var(--md-accent);
  }
  .empty p {
    color: var(--md-muted);
  }
  .empty pre {
    max-width: 100%;
    margin: 0;
    padding: 10px 14px;
    border-radius: var(--md-radius);
    background: var(--md-sunken);
    text-align: start;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
    /* The browser's own goes on sweeping. */
    progress:indeterminate {
      appearance: none;
      height: 0.5rem;
      border-radius: 4px;
      overflow: hidden;
      opacity: 0.4;
    }
  }
  @media (forced-colors: active) {
    button:is([aria-pressed="true"], [aria-selected="true"], [aria-checked="true"]) {
      border: 3px solid Highlight;
    }
  }
`;

import { css } from "lit";

/** Dresses a CodeMirror editor that highlights with `classHighlighter`. The editor's own rules come later, so these insist. */
export const codeStyles = css`
  .cm-editor {
    direction: ltr;
    height: 100%;
    background: var(--md-surface);
    font-size: 0.875rem;
  }
  .cm-editor.cm-focused {
    outline: none !important;
  }
  /* An outline on the editor itself would have all of it drawn again at each key. */
  .cm-editor:has(.cm-content:focus)::after {
    content: "";
    position: absolute;
    inset: 0;
    z-index: 400;
    pointer-events: none;
    outline: 2px solid var(--md-accent);
    outline-offset: -2px;
  }
  .cm-scroller {
    font-family: var(--md-mono) !important;
    line-height: 1.6 !important;
  }
  .cm-content {
    caret-color: var(--md-text) !important;
    outline: none;
  }
  .cm-cursor {
    border-color: var(--md-text) !important;
  }
  .cm-gutters,
  .cm-panels,
  .cm-tooltip {
    border-color: var(--md-border) !important;
    background: var(--md-surface) !important;
    color: var(--md-muted) !important;
  }
  .cm-activeLine,
  .cm-activeLineGutter {
    background: #8881 !important;
  }
  .cm-selectionBackground {
    background: var(--md-accent-soft) !important;
  }
  .cm-button {
    background-image: none !important;
  }
  .tok-keyword,
  .tok-bool,
  .tok-typeName {
    color: var(--md-code-keyword);
  }
  .tok-string,
  .tok-string2 {
    color: var(--md-code-string);
  }
  .tok-number {
    color: var(--md-code-number);
  }
  .tok-propertyName,
  .tok-definition {
    color: var(--md-code-name);
  }
  .tok-comment {
    color: var(--md-muted);
    font-style: italic;
  }
  @media (prefers-reduced-motion: reduce) {
    .cm-cursorLayer {
      animation: none !important;
    }
  }
`;

import { css } from "lit";

/** The styles of `<md-python-editor>`. */
export const styles = css`
  :host {
    display: block;
    flex: 1 1 0;
    min-height: 0;
  }
  /* Its width is what 80 columns need. Folding still works by its keys. */
  .cm-gutter.cm-foldGutter {
    display: none !important;
  }
  .cm-tooltip {
    border-radius: 8px;
    box-shadow: var(--md-shadow);
    color: var(--md-text) !important;
  }
  .cm-tooltip-autocomplete > ul {
    padding: 4px !important;
    font-family: var(--md-mono) !important;
  }
  .cm-tooltip-autocomplete li {
    padding: 3px 8px 3px 0 !important;
    border-radius: 5px;
  }
  .cm-tooltip-autocomplete li[aria-selected] {
    background: var(--md-accent) !important;
    color: var(--md-on-accent) !important;
  }
  .cm-completionInfo {
    left: 0;
    padding: 0 !important;
    white-space: normal !important;
  }
  .cm-completionInfo.below {
    top: calc(100% + 4px);
  }
  .cm-completionInfo.above {
    bottom: calc(100% + 4px);
  }
  .help,
  .cm-diagnostic {
    max-width: min(34rem, 85vw);
    padding: 6px 10px !important;
    font: 0.8125rem/1.45 var(--md-font);
  }
  /* The signature lies over the line above, which must still take a click. */
  .cm-tooltip.help {
    pointer-events: none;
  }
  .help code {
    color: var(--md-code-name);
    font-family: var(--md-mono);
  }
  .help b {
    text-decoration: underline;
  }
  .cm-diagnostic {
    border-left: 0 !important;
  }
  .cm-diagnosticAction {
    padding: 4px 10px !important;
    border-radius: 6px !important;
    background: var(--md-accent) !important;
    color: var(--md-on-accent) !important;
  }
  /* CodeMirror's own wave is a data: image, which a strict Content-Security-Policy refuses. */
  .cm-lintRange {
    padding-bottom: 0 !important;
    background: var(--md-danger-soft) !important;
    text-decoration: underline wavy var(--md-danger);
    text-decoration-skip-ink: none;
    text-underline-offset: 3px;
  }
`;

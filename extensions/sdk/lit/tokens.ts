import { css } from "lit";
import type { Theme } from "../common/shared.js";

// eslint-disable-next-line makedock/oldest-browsers -- `withoutLightDark` stands in.
const page = css`
  :root {
    color-scheme: light dark;
    --md-background: light-dark(#f4f4fa, #14141e);
    --md-surface: light-dark(#ffffff, #1e1e2c);
    --md-sunken: light-dark(#ececf5, #2a2a3c);
    --md-border: light-dark(#dcdce8, #36364c);
    --md-border-strong: light-dark(#8888a0, #7c7c98);
    --md-text: light-dark(#1d1c2e, #ededf6);
    --md-muted: light-dark(#595870, #adadc4);
    --md-accent: light-dark(#5a3fe0, #ab9cff);
    --md-on-accent: light-dark(#ffffff, #17103a);
    --md-accent-soft: light-dark(#ebe7ff, #322b5e);
    --md-success: light-dark(#0f703f, #62d89b);
    --md-success-soft: light-dark(#e1f6ea, #16342a);
    --md-warning: light-dark(#805000, #f5c463);
    --md-warning-soft: light-dark(#fff3d6, #3a3018);
    --md-danger: light-dark(#b8203a, #ff93a2);
    --md-danger-soft: light-dark(#ffe9ec, #42202a);
    --md-code-keyword: light-dark(#6b2fc9, #c7a5ff);
    --md-code-string: light-dark(#0c6b3d, #86dfa9);
    --md-code-number: light-dark(#a34400, #ffb77a);
    --md-code-name: light-dark(#0a58b5, #86c3ff);
    --md-radius: 10px;
    --md-gap: 12px;
    --md-target: 40px;
    --md-shadow: 0 8px 32px light-dark(#1d1c2e2e, #000a);
    --md-font: Inter, system-ui, "Segoe UI", sans-serif;
    --md-mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  }
  @media (pointer: coarse) {
    :root {
      --md-target: 44px;
    }
  }
  html,
  body {
    height: 100%;
    margin: 0;
  }
  body {
    background: var(--md-background);
    color: var(--md-text);
    font: 0.9375rem/1.45 var(--md-font);
  }
`;

/** For Safari before 17.5. Each colour is the fallback of a switch: `initial` gives the fallback, and a blank gives nothing. */
function withoutLightDark(text: string): string {
  const light = "{ --md-if-light: initial; --md-if-dark: ; }";
  const dark = "{ --md-if-light: ; --md-if-dark: initial; }";
  return `${text.replace(/light-dark\((#\w+),\s*(#\w+)\)/g, "var(--md-if-light, $1) var(--md-if-dark, $2)")}
    :root ${light} @media (prefers-color-scheme: dark) { :root ${dark} }
    :root[data-md-theme="light"] ${light} :root[data-md-theme="dark"] ${dark}`;
}

// Custom properties inherit into every shadow root, so they are declared once, on the page.
if (globalThis.document && page.styleSheet) {
  if (!CSS.supports("color", "light-dark(red, red)"))
    page.styleSheet.replaceSync(withoutLightDark(page.cssText));
  document.adoptedStyleSheets.push(page.styleSheet);
}

/** Forces light or dark on the page. Undefined follows the system. */
export function applyTheme(theme: Theme | undefined): void {
  document.documentElement.style.colorScheme = theme ?? "";
  document.documentElement.dataset.mdTheme = theme ?? "";
}

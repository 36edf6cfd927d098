import { css, unsafeCSS } from "lit";
import { checkTheme } from "../../../protocol/support/names.js";
import type { Theme } from "../common/shared.js";
import {
  contrastRules,
  declarations,
  DEFAULT_TOKENS,
  followingAccent,
  hasLightDark,
} from "./tokens.styles.js";

// The client puts an editor's own tokens in the root's style attribute.
const page = css`
  :root {
    color-scheme: light dark;
    ${unsafeCSS(declarations(DEFAULT_TOKENS))}
  }
  :root[style*="--md-accent:"] {
    ${unsafeCSS(declarations(followingAccent("var(--md-accent)", "var(--md-surface)")))}
  }
  ${unsafeCSS(contrastRules(":root"))}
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
  if (!hasLightDark()) page.styleSheet.replaceSync(withoutLightDark(page.cssText));
  document.adoptedStyleSheets.push(page.styleSheet);
}

/** Forces light or dark on the page. Undefined follows the system. */
export function applyTheme(theme: Theme | undefined): void {
  checkTheme(theme);
  document.documentElement.style.colorScheme = theme ?? "";
  document.documentElement.dataset.mdTheme = theme ?? "";
}

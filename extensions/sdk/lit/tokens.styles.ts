import type { TOKEN_NAMES } from "../../../protocol/tokens.js";

/** Our own look, for an editor that gives none. */
export const DEFAULT_TOKENS: Record<(typeof TOKEN_NAMES)[number], string> = {
  background: "light-dark(#f4f4fa, #14141e)",
  surface: "light-dark(#ffffff, #1e1e2c)",
  sunken: "light-dark(#ececf5, #2a2a3c)",
  border: "light-dark(#dcdce8, #36364c)",
  "border-strong": "light-dark(#8888a0, #7c7c98)",
  text: "light-dark(#1d1c2e, #ededf6)",
  muted: "light-dark(#595870, #adadc4)",
  accent: "light-dark(#5a3fe0, #ab9cff)",
  "on-accent": "light-dark(#ffffff, #17103a)",
  "accent-soft": "light-dark(#ebe7ff, #322b5e)",
  success: "light-dark(#0f703f, #62d89b)",
  "success-soft": "light-dark(#e1f6ea, #16342a)",
  warning: "light-dark(#805000, #f5c463)",
  "warning-soft": "light-dark(#fff3d6, #3a3018)",
  danger: "light-dark(#b8203a, #ff93a2)",
  "danger-soft": "light-dark(#ffe9ec, #42202a)",
  "code-keyword": "light-dark(#6b2fc9, #c7a5ff)",
  "code-string": "light-dark(#0c6b3d, #86dfa9)",
  "code-number": "light-dark(#a34400, #ffb77a)",
  "code-name": "light-dark(#0a58b5, #86c3ff)",
  radius: "10px",
  gap: "12px",
  target: "40px",
  shadow: "0 8px 32px light-dark(#1d1c2e2e, #000a)",
  font: 'Inter, system-ui, "Segoe UI", sans-serif',
  mono: 'ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
};

/** Safari before 17.5 lacks it. */
export const hasLightDark = (): boolean => globalThis.CSS?.supports("color", "light-dark(red, red)");

/** Names and values as the declarations of `--md-*` properties. */
export const declarations = (values: Record<string, string>, suffix = ""): string =>
  Object.entries(values)
    .map(([name, value]) => `--md-${name}: ${value}${suffix};`)
    .join("");

/** The colours that go with another accent, so that an editor need give only that. */
export function followingAccent(accent: string, surface: string): Record<string, string> {
  const blackOrWhite = (colour: string): string =>
    `oklch(from ${colour} clamp(0.15, (0.62 - l) * 1000, 1) 0 0)`;
  return {
    "accent-soft": `color-mix(in srgb, ${accent} 13%, ${surface})`,
    brand: accent,
    ...(globalThis.CSS?.supports("color", blackOrWhite("light-dark(red, red)")) && {
      "on-accent": blackOrWhite(accent),
    }),
  };
}

/** A user's wish for contrast comes before an editor's colours. */
export function contrastRules(selector: string): string {
  const colours = (accent: string, onAccent: string): string =>
    declarations(
      {
        ...Object.fromEntries(["background", "surface", "accent-soft"].map((name) => [name, "Canvas"])),
        ...Object.fromEntries(
          ["text", "muted", "border", "border-strong"].map((name) => [name, "CanvasText"]),
        ),
        sunken: "color-mix(in srgb, CanvasText 8%, Canvas)",
        accent,
        "on-accent": onAccent,
      },
      " !important",
    );
  return `@media (prefers-contrast: more) { ${selector} { ${colours("LinkText", "Canvas")} } }
    @media (forced-colors: active) { ${selector} { ${colours("Highlight", "HighlightText")} } }`;
}

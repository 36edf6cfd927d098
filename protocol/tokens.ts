/** The custom properties that an editor may set in its extensions, each without its `--md-`. */
export const TOKEN_NAMES = [
  "background",
  "surface",
  "sunken",
  "border",
  "border-strong",
  "text",
  "muted",
  "accent",
  "on-accent",
  "accent-soft",
  "success",
  "success-soft",
  "warning",
  "warning-soft",
  "danger",
  "danger-soft",
  "code-keyword",
  "code-string",
  "code-number",
  "code-name",
  "radius",
  "gap",
  "target",
  "shadow",
  "font",
  "mono",
] as const;

/** An editor's colours, sizes and fonts, such as `{ "--md-accent": "#00758f" }`. */
export type Tokens = Partial<Record<`--md-${(typeof TOKEN_NAMES)[number]}`, string>>;

/** Words, numbers and colours. A bracket opens only for a colour's function and nothing is escaped, so nothing can be loaded. */
export const PLAIN_VALUE =
  /^([\p{L}\d #%.,'"/)-]|(rgba?|hsla?|(ok)?l(ab|ch)|light-dark|color-mix)\(){1,200}$/u;

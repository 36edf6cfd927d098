// eslint-plugin-tscompat reads the same tables, but misses static members such as `URL.canParse`, and all CSS.
import { createRequire } from "node:module";

const { api, javascript, css, html, browsers } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** The oldest browsers that the code must run in, by MDN's names. `old-browser.js` tells older ones. */
export const OLDEST = { chrome: "111", firefox: "121", safari: "16.4", safari_ios: "16.4" };

/** A browser without one of these shows the page a little less well, and that is all. */
const COSMETIC = [
  "overflow-anchor",
  "scrollbar-width",
  "accent-color",
  "forced-color-adjust",
  "resize",
  "autocapitalize",
  "autocorrect",
];

const isAtMost = (version, limit) => version.localeCompare(limit, "en", { numeric: true }) <= 0;

/** The name of one of the oldest browsers that lacks an entry of MDN's data. */
function lacking(feature) {
  const support = feature?.__compat?.support;
  const has = (browser) =>
    [support[browser]]
      .flat()
      .some(
        ({ version_added: since, version_removed: until, prefix, flags, alternative_name: otherName }) =>
          since &&
          isAtMost(since.replace("≤", ""), OLDEST[browser]) &&
          !(until && isAtMost(until, OLDEST[browser])) &&
          !(prefix || flags || otherName),
      );
  const browser = support && Object.keys(OLDEST).find((name) => !has(name));
  return browser && `${browsers[browser].name} ${OLDEST[browser]}`;
}

/** MDN files a function under the type of its value, as `light-dark` under `color`. */
const cssFunction = (name) =>
  [css.types, ...Object.values(css.types)].map((group) => group[name]).find(Boolean);

function* featuresOfCss(source) {
  const text = source.replace(/\/\*.*?\*\//gs, "");
  for (const [, name, value] of text.matchAll(/([\w-]+):\s([^;{}]*);/g)) {
    if (COSMETIC.includes(name) || text.includes(`-webkit-${name}:`)) continue;
    yield [name, css.properties[name]];
    // A touch screen has no cursor.
    if (name !== "cursor") yield [`${name}: ${value}`, css.properties[name]?.[value]];
  }
  for (const [, name] of text.matchAll(/(?<![:\w-])([\w-]+)\(/g)) yield [`${name}()`, cssFunction(name)];
  for (const [whole, name] of text.matchAll(/::?([\w-]+)/g)) yield [whole, css.selectors[name]];
  for (const [whole, name] of text.matchAll(/@([\w-]+)/g)) yield [whole, css["at-rules"][name]];
  if (text.includes("&")) yield ["nesting", css.selectors.nesting];
}

function* featuresOfHtml(text) {
  for (const [, tag, attributes] of text.replace(/"[^"]*"/g, "").matchAll(/<([a-z]+)(\s[^>]*)?>/g)) {
    yield [`<${tag}>`, html.elements[tag]];
    for (const [, name] of attributes?.matchAll(/\s\??([a-z]+)/g) ?? [])
      yield [name, html.elements[tag]?.[name] ?? html.global_attributes[name]];
  }
}

const memberOf = (owner, name) => api[owner]?.[name] ?? javascript.builtins[owner]?.[name];

/** Asking TypeScript is slow, so it is asked only about names that some browser lacks on some object. */
const DOUBTFUL = new Set(
  [api, javascript.builtins, ...Object.values(api), ...Object.values(javascript.builtins)]
    .flatMap(Object.entries)
    .filter(([, feature]) => lacking(feature))
    .map(([name]) => name.replace(/_static$/, "")),
);

/** Refuses what the oldest browsers lack: globals and their members, and what `css` and `html` templates use. */
export const oldestBrowsers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const services = context.sourceCode.parserServices;
    const check = (node, name, feature) => {
      const browser = !COSMETIC.includes(name) && lacking(feature);
      if (browser) context.report({ node, message: `${browser} does not have ${name}.` });
    };
    const builtIn = (node) =>
      DOUBTFUL.has(node.name) &&
      services
        .getSymbolAtLocation(node)
        ?.declarations?.find((one) => services.program.isSourceFileDefaultLibrary(one.getSourceFile()));
    return {
      "MemberExpression[computed=false]"({ object, property, parent }) {
        // `object.method?.()` allows for its absence.
        const declaration = !(parent.optional && parent.callee?.property === property) && builtIn(property);
        if (!declaration) return;
        const { name } = property;
        check(property, `${object.name}.${name}`, api[object.name]?.[`${name}_static`]);
        // MDN files the member of a mixin under each type that has it.
        const owners = [
          declaration.parent.name?.text?.replace(/^Readonly|Constructor$/, ""),
          services.getTypeAtLocation(object).getNonNullableType().symbol?.name,
        ];
        const owner = owners.find((candidate) => memberOf(candidate, name));
        check(property, `${owner}.${name}`, memberOf(owner, name));
      },
      ":matches(NewExpression, CallExpression) > Identifier.callee, MemberExpression > Identifier.object"(
        node,
      ) {
        const { name } = node;
        if (builtIn(node)) check(node, name, api[name] ?? api.Window[name] ?? javascript.builtins[name]);
      },
      TaggedTemplateExpression({ tag, quasi }) {
        const featuresOf = { css: featuresOfCss, html: featuresOfHtml }[tag.name];
        const text = quasi.quasis.map(({ value }) => value.raw).join("");
        for (const [name, feature] of new Map(featuresOf?.(text))) check(tag, name, feature);
      },
    };
  },
};

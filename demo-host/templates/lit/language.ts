import { configureLocalization } from "@lit/localize";

// To add a language, name it here and in lit-localize.json, and run `npm run translations`.
const loaders = { es: () => import("./locales/es.js") };

export const locales = Object.keys(loaders);

export const { setLocale } = configureLocalization({
  sourceLocale: "en",
  targetLocales: locales,
  loadLocale: (locale) => loaders[locale as keyof typeof loaders](),
});

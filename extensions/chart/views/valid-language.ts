// Import this before uPlot, which fails to load where the browser's language is no language tag, such as "C".
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}

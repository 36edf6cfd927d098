const ELEMENT = /@wokwi[\\/]elements[\\/].*-element\.js$/;
const REGISTRATION = /customElement\('wokwi-[\w-]+'\)/;

/**
 * Makes Wokwi's elements fit for someone else's page. They no longer take their `wokwi-*` tags, which the page may be
 * using, and lose their `style` attributes, which a strict policy refuses. Those only style their small print.
 */
export function wokwiElements() {
  return {
    name: "wokwi-elements",
    transform(code, id) {
      if (!ELEMENT.test(id)) return null;
      if (!REGISTRATION.test(code))
        this.error("This element no longer registers itself in the way that we undo.");
      return { code: code.replace(REGISTRATION, "").replace(/\sstyle="[^"$]*"/g, ""), map: null };
    },
  };
}

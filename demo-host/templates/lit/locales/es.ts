// `npm run translations` writes this file anew from xliff/es.xlf, so make corrections there.
import { html } from "lit";

export const templates = {
  hd6c4000cc5fd14a4: html`Llama a <code>greeting.say()</code> en tu programa. Este es el código que hay
    detrás:`,
  se18e41722408a7d6: "Saludo",
  sfb49b9d3605b2744: "¿Qué debe decir el micro:bit?",
};

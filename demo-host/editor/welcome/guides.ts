import { html } from "lit";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { Catalogue } from "../app/catalogue.js";
import "./steps.js";
import type { Step } from "./steps.js";
import type { Use } from "./welcome.js";

interface Guide {
  heading: string;
  steps: Step[];
  offer?: { label: string; example: string };
}

const guides = ({ embeddingPage }: Catalogue): Record<Use, Guide> => ({
  chart: {
    heading: msg("Chart a program"),
    steps: [
      {
        text: msg("Print a name and a number. Each name becomes a line in the chart."),
        code: 'basic.forever(() => serial.writeValue("light", input.lightLevel()))',
      },
      { text: msg("Move the simulator's sensors, and watch the chart follow.") },
      { text: msg("Press Flash to run it on the virtual micro:bit, or on yours.") },
    ],
    offer: { label: msg("Open an example"), example: "sensors" },
  },
  write: {
    heading: msg("Write an extension"),
    steps: [
      {
        text: msg("In a checkout of MakeDock, make one. It is a web page, with lit, React or neither."),
        code: "npx makedock create ../robot",
      },
      {
        text: msg("Open it in this editor. It reloads whenever you save."),
        code: "cd ../robot\nnpm install\nnpm start",
      },
      {
        text: msg("Type in it. The code that it writes runs at once, and the inspector shows each message."),
      },
    ],
    offer: { label: msg("Try the one that it makes"), example: "greeting" },
  },
  embed: {
    heading: msg("Embed the host"),
    steps: [
      {
        text: msg("Copy MakeDock's dist/ beside your page, and add this. It docks the four extensions."),
        code: embeddingPage,
      },
      { text: msg("Give the host your project, a board and a compiler. docs/embedding.md shows each.") },
    ],
  },
});

/** Shows the first steps of a use. Gives the example that does it, if the user asks for that. */
export async function guide(use: Use, catalogue: Catalogue): Promise<ProjectFiles | undefined> {
  const { heading, steps, offer } = guides(catalogue)[use];
  const example = await showDialog({
    heading,
    body: html`<md-steps class="wide" .steps=${steps}></md-steps>`,
    buttons: [
      { label: msg("Close"), value: "" },
      ...(offer ? [{ label: offer.label, value: offer.example, kind: "primary" as const }] : []),
    ],
  });
  return example ? catalogue.examples[example] : undefined;
}

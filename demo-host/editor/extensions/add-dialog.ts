import { html } from "lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import { packagesAtHand } from "../app/catalogue.js";
import type { OpenProject, Services } from "../app/open-project.js";
import { showUntilClosed } from "../widgets/prompts.js";
import { mayClose } from "../app/unsaved-work.js";
import "./add-extension.js";

/** Resolves to the name of the package that was added, if one was. */
export async function askForExtension(
  { project, host }: OpenProject,
  { catalogue, libraries, approvedPages }: Services,
): Promise<string | undefined> {
  const added = new AbortController();
  await showUntilClosed({
    heading: msg("Add an extension"),
    body: html`<md-add-extension
      .project=${project}
      .libraries=${libraries}
      .approved=${approvedPages}
      .taken=${Object.keys(packagesAtHand(catalogue))}
      .mayRevoke=${(url: string) => mayClose(host.frames.filter((frame) => frame.url === url))}
      @md-added=${({ detail }: CustomEvent<string>) => added.abort(detail)}
    ></md-add-extension>`,
    signal: added.signal,
  });
  return added.signal.reason as string | undefined;
}

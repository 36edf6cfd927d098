import { showDialog } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";

/** Asks before MakeCode's translation of the blocks is fetched. */
export async function allowTranslationDownload({ host }: { host: string }): Promise<boolean> {
  const agreed = await showDialog({
    heading: msg("Use MakeCode's servers?"),
    body: msg(
      str`${host} has MakeCode's translation of the blocks. Only the name of the language is sent, and this browser keeps the translation.`,
    ),
    buttons: [
      { label: msg("Stay offline"), value: false },
      { label: msg("Go online"), value: true, kind: "primary" },
    ],
  });
  return agreed ?? false;
}

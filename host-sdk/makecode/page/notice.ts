import { english } from "../../../protocol/support/localize/english.js";
import type { Host } from "./host.js";

const ANSWER_TIMEOUT = 30_000;

let translator: Host | undefined;

/** This page is one script without chunks, so the host translates MakeDock's own words for it. */
export function translateThrough(host: Host): void {
  translator = host;
}

/** One of MakeDock's messages in the user's language. A host from an earlier release leaves it in English. */
export async function inUsersLanguage(text: string): Promise<string> {
  return (await translator?.ask(ANSWER_TIMEOUT, "translate", text).catch(() => undefined)) ?? text;
}

/** Says something until the user has dismissed it. MakeCode's own notices go after a few seconds. */
export async function showNotice(text: string, action?: { label: string; run(): void }): Promise<void> {
  const buttonOf = async (label: string, run?: () => void): Promise<HTMLElement> =>
    Object.assign(document.createElement("button"), {
      className: run ? "ui button" : "ui button primary",
      textContent: await inUsersLanguage(label),
      onclick() {
        removeNotice();
        run?.();
      },
    });
  const sentence = Object.assign(document.createElement("span"), { dir: "auto" });
  sentence.textContent = await inUsersLanguage(text);
  const buttons = await Promise.all([
    ...(action ? [buttonOf(action.label, action.run)] : []),
    buttonOf(english("OK")),
  ]);
  removeNotice();
  const notice = Object.assign(document.createElement("div"), { id: "notice" });
  notice.setAttribute("role", "alert");
  notice.append(sentence, ...buttons);
  document.body.append(notice);
}

function removeNotice(): void {
  document.getElementById("notice")?.remove();
}

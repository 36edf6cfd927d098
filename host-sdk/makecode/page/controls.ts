import type { Theme } from "../../../protocol/data.js";
import { toMakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { replace, wrap } from "../../pxt/patch.js";
import type { Host } from "./host.js";
import { makecode, view } from "./internals.js";
import { inUsersLanguage } from "./notice.js";

/** Time for the user to pick a board and answer questions, and for the flash. */
const DOWNLOAD_TIMEOUT = 600_000;

/** Shows a warning in MakeCode's own way. */
export const warn = async (message: string): Promise<void> =>
  makecode.E.core.warningNotification(await inUsersLanguage(message));

/** Changes MakeCode's colours, unless the user has chosen high contrast. */
export function setTheme(theme: Theme): void {
  if (!document.body.classList.contains("high-contrast"))
    view().setColorThemeById(`microbit-${theme}`, false);
}

/** Hands to the host whatever in MakeCode would reach for a board, another project or the web. */
export function redirectControls(host: Host, canDownload: boolean): void {
  const download = async (): Promise<void> => {
    view().setState({ compiling: true });
    try {
      await host.ask(DOWNLOAD_TIMEOUT, "download");
    } catch (thrown) {
      const { code, message } = toMakeDockError(thrown);
      if (code !== "cancelled") await warn(message);
    } finally {
      view().setState({ compiling: false });
    }
  };
  replace(makecode.pxt, "canDownload", () => canDownload);
  makecode.pxt.commands.onDownloadButtonClick = download;
  wrap(view(), "compile", download);
  wrap(view(), "importFile", (_original, file) => host.tell("file", file));
  wrap(view(), "openHome", () => {});
  wrap(view(), "setSideMarkdown", () => {});
  wrap(view(), "setSideDoc", (_original, path) => {
    const text = english(str`This editor works offline. The help is at makecode.microbit.org${path}`);
    void inUsersLanguage(text).then(makecode.E.core.infoNotification);
  });
}

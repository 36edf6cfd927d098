import type { Target } from "../../../protocol/data.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import { asPalette, DEFAULT_PALETTE } from "./palette.js";

/** As much of an `Editor` as tells the palette. */
export interface PaletteSource {
  readonly target: Target;
  readonly palette?: readonly string[];
  userCode(): Promise<Record<string, string>>;
  on(name: "shown" | "state", listener: () => void): () => void;
}

/** A watch on the project's palette, which can be made to look again or to stop. */
export interface PaletteWatch {
  /** Looks now, and resolves once the listener has heard of any change. */
  refresh(): Promise<void>;
  stop(): void;
}

/** Undefined where `pxt.json` may not be read, or is half typed. */
async function ownPalette(editor: PaletteSource): Promise<unknown> {
  return looseConfig(await editor.userCode().catch(() => ({}))).palette;
}

/** The project's palette, which a dependency may set, or else the target's, or else MakeCode's usual one. */
async function readPalette(editor: PaletteSource): Promise<readonly string[]> {
  const own = editor.palette ?? (await ownPalette(editor));
  return asPalette(own) ?? asPalette(editor.target.runtime?.palette) ?? DEFAULT_PALETTE;
}

/** Reports the palette, from 2 to 16 colours as `#rrggbb`, at the start and whenever it has changed. */
export function watchPalette(
  editor: PaletteSource,
  listener: (palette: readonly string[]) => void,
): PaletteWatch {
  let reported = "";
  let latest = 0;
  const refresh = async (): Promise<void> => {
    const turn = ++latest;
    const palette = await readPalette(editor);
    if (turn !== latest || palette.join() === reported) return;
    reported = palette.join();
    listener(palette);
  };
  const look = (): void => void refresh();
  // An editor that does not report the palette still lets the user edit pxt.json while this page is not in use.
  globalThis.addEventListener?.("focus", look);
  const stops = [editor.on("shown", look), editor.on("state", () => editor.palette && look())];
  look();
  return {
    refresh,
    stop() {
      latest++;
      globalThis.removeEventListener?.("focus", look);
      for (const stop of stops) stop();
    },
  };
}

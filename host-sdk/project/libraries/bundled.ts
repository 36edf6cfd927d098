import type { JsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";

/** The packages that MakeCode for the micro:bit brings with it. */
export const MAKECODE_PACKAGES =
  `audio-recording audio-samples bitmap bluetooth color core datalogger devices flashlog
  fonts microphone radio radio-broadcast servo settings`.split(/\s+/);

const EDITORS = new Map([
  ["arcade", "MakeCode Arcade"],
  ["calliopemini", "Calliope mini"],
  ["adafruit", "Circuit Playground"],
  ["ev3", "LEGO Mindstorms"],
  ["maker", "MakeCode Maker"],
  ["minecraft", "MakeCode for Minecraft"],
]);

/**
 * Says so if the project lacks a package because it was made in another of MakeCode's editors. That alone is no
 * fault: many a Calliope project builds for the micro:bit.
 */
export function fromAnotherEditor(config: JsonObject, lacking: string): string | undefined {
  const { supportedTargets, targetVersions } = config as {
    supportedTargets?: unknown;
    targetVersions?: { targetId?: unknown };
  };
  const named = [targetVersions?.targetId, supportedTargets].flat().filter((id) => typeof id === "string");
  // Early Arcade projects name no editor, but all have this package.
  const [id = lacking === "device" ? "arcade" : undefined] = named;
  if (!id || named.includes("microbit") || MAKECODE_PACKAGES.includes(lacking)) return undefined;
  const editor = EDITORS.get(id) ?? `MakeCode "${id}"`;
  return english(
    str`This is a ${editor} project, not one for the micro:bit, which has no package "${lacking}".`,
  );
}

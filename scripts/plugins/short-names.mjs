import { transform } from "esbuild";

/** Members of the host's and the client's inner classes. No embedder, extension or stored format sees them. */
const INNER =
  `acknowledge addProgramSource addressOf allFiles announceFilesChanged announceState askForProgram canBuild
  droppedCharacters droppedChunks flasher followProgram forgetAnswers hasEnded hasPort loadedInSilence noteDropped noteStored
  observers offerProgram outlivesPage planWrite postToWindow replaySerial subscriptions unlessCancelled unstored
  untilSilent identity refusal provider isStored answered asked onStatus onLocale written probe forget history settings storage
  controller begin writes chunks runs fail connected receive cancellable settle`.split(/\s+/);

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** Shortens those names, which a minifier must leave alone. That keeps both within their size budgets. */
export function shortNames() {
  const mangleProps = new RegExp(`^(${INNER.join("|")})$`);
  const mangleCache = Object.fromEntries(INNER.map((name, index) => [name, LETTERS[index]]));
  return {
    name: "short-names",
    async renderChunk(code, { moduleIds }) {
      if (!moduleIds.some((id) => /host-sdk.(host|dock|testing)\b|sdk.client.(channel|editor)\./.test(id)))
        return null;
      return (await transform(code, { mangleProps, mangleCache })).code;
    },
  };
}

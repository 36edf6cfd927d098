import { textOf, utf8, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { fromBase64, toBase64 } from "../../sdk/common/shared.js";

const DAMAGED = english("The saved files are damaged.");

/** The files in the extension's own data. Text is stored as text, so that the project stays readable. */
export const filesFormat = {
  name: "makedock/filesystem",
  version: 1,
  initial: (): BoardFile[] => [],
  read(data: unknown): BoardFile[] {
    const { files } = Object(data) as { files?: unknown };
    if (!Array.isArray(files)) refuse(DAMAGED);
    return files.map((entry) => {
      const { name, text, base64 } = Object(entry) as Record<string, unknown>;
      const bytes = typeof text === "string" ? utf8(text) : fromBase64(base64);
      if (typeof name !== "string" || !bytes) refuse(DAMAGED);
      return { name, data: bytes };
    });
  },
  write: (files: BoardFile[]): { data: unknown } => ({
    data: {
      files: files.map((file) => {
        const text = textOf(file);
        return text === undefined
          ? { name: file.name, base64: toBase64(file.data) }
          : { name: file.name, text };
      }),
    },
  }),
};

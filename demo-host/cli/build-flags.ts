import { UsageError } from "./command.js";

/** For `parseArgs`: `--libraries`, which commands that build nothing take too. */
export const LIBRARIES_OPTION = { type: "string", multiple: true } as const;

/** For `parseArgs`: the options that say how a folder is built. */
export const BUILD_OPTIONS = {
  libraries: LIBRARIES_OPTION,
  online: { type: "boolean", default: false },
  service: { type: "string" },
  firmware: { type: "string", multiple: true, default: [] as string[] },
} as const;

/** Their values. */
export interface BuildFlags {
  libraries?: string[];
  online: boolean;
  service?: string;
  firmware: string[];
}

/** @throws a `UsageError` for a value that makes no sense. */
export function checkBuildFlags({ service }: BuildFlags): void {
  if (service !== undefined && !URL.canParse(service)) throw new UsageError("--service takes a URL.");
}

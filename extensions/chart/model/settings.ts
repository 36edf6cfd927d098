import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";

/** What the chart saves in the project. */
export interface Settings {
  /** How many seconds the charts show; 0 is everything. */
  window: number;
  /** The keys of the series that are switched off. */
  hidden: string[];
  decimalComma: boolean;
}

/** How the chart's settings are stored. */
export const settingsFormat = {
  name: "makedock/chart",
  version: 1,
  initial: (): Settings => ({ window: 10, hidden: [], decimalComma: false }),
  read(data: unknown): Settings {
    const { window: seconds, hidden, decimalComma } = Object(data) as Partial<Settings>;
    if (
      typeof seconds !== "number" ||
      seconds < 0 ||
      !Array.isArray(hidden) ||
      typeof decimalComma !== "boolean"
    ) {
      refuse(english("The chart's saved settings are damaged."));
    }
    return { window: seconds, hidden, decimalComma };
  },
  write: (data: Settings): { data: Settings } => ({ data }),
};

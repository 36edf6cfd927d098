import { looseJson } from "../../../protocol/support/loose-config.js";
import { COLUMNS, DEFAULT_ARRANGEMENTS, type Arrangement, type ProjectKind } from "./arrangement.js";

const FORMAT = "makedock/layout";
const VERSION = 1;
const PANELS = Object.values(COLUMNS).flat();

/** How this browser's user likes the demo. */
export interface StoredLayout {
  arrangements: Record<ProjectKind, Arrangement>;
  showsBothMicrobits: boolean;
  showsWelcome: boolean;
  /** Absent until the user has chosen one. */
  language?: string;
}

/** The layout of a first visit. */
export const FIRST_LAYOUT: StoredLayout = {
  arrangements: DEFAULT_ARRANGEMENTS,
  showsBothMicrobits: false,
  showsWelcome: true,
};

type Fields = Record<string, unknown>;

function mapValues<Key extends string, Value>(
  record: Record<Key, Value>,
  change: (value: Value, key: Key) => Value,
): Record<Key, Value> {
  const entries = Object.entries(record) as [Key, Value][];
  return Object.fromEntries(entries.map(([key, value]) => [key, change(value, key)])) as Record<Key, Value>;
}

function readArrangement(stored: unknown, usual: Arrangement): Arrangement {
  const { weights, collapsed, maximised } = Object(stored) as Fields;
  return {
    weights: mapValues(usual.weights, (fallback, name) => {
      const weight = (Object(weights) as Fields)[name];
      return typeof weight === "number" && weight > 0 && weight < 1000 ? weight : fallback;
    }),
    collapsed: Array.isArray(collapsed) ? PANELS.filter((name) => collapsed.includes(name)) : usual.collapsed,
    maximised: PANELS.find((name) => name === maximised),
  };
}

/** What is damaged takes its usual value. Undefined if a newer version wrote it, which must then be left as it is. */
export function readLayout(text: string | null): StoredLayout | undefined {
  const stored = looseJson(text ?? "");
  if (stored?.format !== FORMAT) return FIRST_LAYOUT;
  if (stored.version !== VERSION) return undefined;
  return {
    arrangements: mapValues(DEFAULT_ARRANGEMENTS, (usual, kind) =>
      readArrangement((Object(stored.arrangements) as Fields)[kind], usual),
    ),
    showsBothMicrobits: stored.showsBothMicrobits === true,
    showsWelcome: stored.showsWelcome !== false,
    ...(typeof stored.language === "string" && { language: stored.language }),
  };
}

/** A layout as the text that is stored. */
export function writeLayout(layout: StoredLayout): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...layout });
}

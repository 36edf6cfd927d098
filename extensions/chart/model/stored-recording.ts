import { english } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { MakeDockError, type SerialChunk } from "../../sdk/common/shared.js";
import type { Mark } from "./marks.js";
import type { Headings } from "./recording.js";
import type { Position } from "./replay-filter.js";

const FORMAT = "makedock/chart-recording";
/** Version 1 had no marks on its entries, and no origin on its marks. It reads as version 2 does. */
const VERSION = 2;

/** A piece of a board's output. One without text says that output may be missing here. */
export type Entry = [
  source: string,
  time: number,
  text: string,
  marks?: Pick<SerialChunk, "kind" | "startsRun" | "followsGap">,
];

/** All of a stored recording but its output. */
export interface RecordingHead {
  format: typeof FORMAT;
  version: number;
  id: string;
  /** The times of its first and last output. */
  start: number;
  end: number;
  characters: number;
  marks: readonly Mark[];
  /** Where the user last cleared, and the column names that had been printed by then. */
  cleared: Position[];
  headings: Headings;
}

/** The head of a stored recording that holds nothing yet. */
export function newHead(id: string, cleared: Position[] = [], headings: Headings = []): RecordingHead {
  return {
    format: FORMAT,
    version: VERSION,
    id,
    start: 0,
    end: 0,
    characters: 0,
    marks: [],
    cleared,
    headings,
  };
}

/** @throws a `MakeDockError` if it is newer or damaged. */
export function readHead(stored: unknown): RecordingHead {
  const head = Object(stored) as RecordingHead;
  if (head.version > VERSION)
    throw new MakeDockError("unsupported", english("It is from a newer version of the chart."));
  if (head.format !== FORMAT || ![head.marks, head.cleared, head.headings].every(Array.isArray))
    refuse(english("It is damaged."));
  return { ...head, version: VERSION };
}

import type { Packet, SerialChunk } from "../../protocol/data.js";

/** A simulator extension's page. */
export interface SimxPage {
  /** Its address, which must be on another origin than this page. */
  url: string;
  /** Its width divided by its height, until it asks for another shape. By default 1.22, as in MakeCode. */
  aspectRatio?: number;
  /** The name that people hear. By default, its channel. */
  title?: string;
}

/** What is needed of a `MakeCodeSimulator` or a `MakeCodeEditor`. */
export interface SimxSimulator {
  /** The versions that the running program's project names, by package. Undefined while none runs. */
  readonly runningWith: Readonly<Record<string, string>> | undefined;
  /** Hears of each packet of the program. */
  on(name: "packet", listener: (packet: Packet) => void): () => void;
  /** Hears of each start and stop. */
  on(name: "run" | "stop", listener: () => void): () => void;
  /** Hands a packet to the program. */
  sendPacket(packet: Omit<Packet, "source">): void;
}

/** One message between the host and a simulator extension. */
export interface SimxTraffic {
  /** The channel that the page is listed under. */
  channel: string;
  /** `in` is from the page. */
  direction: "in" | "out";
  /** In milliseconds since 1970, with fractions. */
  time: number;
  /** From a page, this is untrusted, and may be of any size. */
  message: Readonly<Record<string, unknown>>;
  /** Why it was ignored or dropped. */
  problem?: string;
}

/** What `SimulatorExtensions` is made with. */
export interface SimxOptions {
  /** A `MakeCodeSimulator` or a `MakeCodeEditor`. */
  simulator: SimxSimulator;
  /** Each frame is appended to it, and takes its whole width. */
  container: ParentNode;
  /** The pages, by channel. One is loaded when the program first sends a packet on its channel. */
  pages: Readonly<Record<string, SimxPage>>;
  /** Is asked once, before a page is loaded, and its packets wait meanwhile. Without it, being listed is being approved. */
  approve?: (page: SimxPage & { channel: string }) => boolean | Promise<boolean>;
  /** The pages' `language` parameter, such as `de`. By default, this page's language. */
  language?: string;
  /** Takes the readings that a page reports, as Jacdac's does, for `host.pushSerial`. */
  onSerial?: (chunk: SerialChunk) => void;
  /** A page asks for these GitHub repositories to be added to the project. Ask the user before you add them. */
  onAddLibraries?: (repositories: string[], channel: string) => void;
  /** Hears of every message. */
  onTraffic?: (traffic: SimxTraffic) => void;
}

import type { Dropped, Packet, SerialChunk } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { MESSAGE_TYPE } from "../../../protocol/messages.js";
import type { Channel } from "./channel.js";

/** Named as the flags of `extdatastream`. */
export interface StreamItems {
  serial: SerialChunk;
  messages: Packet;
}

/** Gives serial output and packets one by one, whether they came in MakeCode's events or in batches. */
export function unpackStreams(channel: Channel, onDropped: (dropped: Dropped) => void): Emitter<StreamItems> {
  const streams = new Emitter<StreamItems>();
  channel.on("extconsole", (chunk) => streams.emit("serial", { ...chunk, time: chunk.time ?? Date.now() }));
  channel.on("extmessagepacket", (packet) => streams.emit("messages", packet));
  channel.on("extbatch", ({ items, dropped }) => {
    if (dropped) onDropped(dropped);
    for (const item of items) {
      if ("texts" in item) {
        const { texts, ...shared } = item;
        const { source, sim, time } = shared;
        // A chunk with marks comes alone. Spreading each of a burst would slow it.
        if (texts.length === 1) streams.emit("serial", { data: texts[0]!, ...shared });
        else for (const data of texts) streams.emit("serial", { source, sim, data, time });
      } else streams.emit("messages", item);
    }
    channel.post({ type: MESSAGE_TYPE, ack: true });
  });
  return streams;
}

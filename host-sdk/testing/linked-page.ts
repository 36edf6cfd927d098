import { Channel } from "../../extensions/sdk/client/channel.js";
import { Editor } from "../../extensions/sdk/client/editor.js";
import type { JsonObject } from "../../protocol/formats/json-file.js";
import { HostedExtension } from "../host/frame/hosted-extension.js";
import { Session } from "../host/session/session.js";

/** Delivers a copy, and not at once, as `postMessage` does. */
function deliver(message: unknown, receive: (copy: JsonObject) => void): void {
  const copy = structuredClone(message) as JsonObject;
  queueMicrotask(() => receive(copy));
}

/** A hosted extension whose page is in this very process. */
export class LinkedPage extends HostedExtension {
  #toPage?: (message: JsonObject) => void;

  async connect(imitatesMakeCode: boolean): Promise<Editor> {
    const receive = (message: JsonObject): void =>
      this.session
        ? this.session.receive(message, "window")
        : this.begin(new Session(this, imitatesMakeCode), message);
    const parent = { postMessage: (message: unknown) => deliver(message, receive) };
    const channel = new Channel(this.extId, {
      parent,
      listen: (listener) => {
        this.#toPage = (data) => listener({ source: parent, origin: "null", data, ports: [] });
        return () => (this.#toPage = undefined);
      },
    });
    this.storage.watch(() => this.announceFilesChanged());
    return new Editor(channel, await channel.request("extinit", { store: true }));
  }

  override setVisible(visible: boolean): void {
    super.setVisible(visible);
  }

  postToWindow(message: JsonObject): void {
    deliver(message, (copy) => this.#toPage?.(copy));
  }

  report(): void {}
}

import { onTestFinished } from "vitest";
import { Flasher } from "../../host-sdk/host/flashing/flash.js";
import { HostedExtension } from "../../host-sdk/host/frame/hosted-extension.js";
import { SerialHistory } from "../../host-sdk/host/session/serial-history.js";
import { Session } from "../../host-sdk/host/session/session.js";
import { MemoryProject } from "../../host-sdk/project/store/memory-project.js";

export const PLAIN_PROJECT = {
  "pxt.json": JSON.stringify({ name: "test", dependencies: {}, files: ["main.ts"] }),
  "main.ts": "",
};

class RawPage extends HostedExtension {
  received = [];
  #waiting = new Map();
  #count = 0;

  /** Sends a request just as it is given, and resolves to the reply. */
  ask(action, body = undefined, fields = {}) {
    const message = { type: "pxtpkgext", extId: this.extId, id: ++this.#count, action, body, ...fields };
    return new Promise((resolve) => {
      this.#waiting.set(message.id, resolve);
      this.session.receive(message, "window");
    });
  }

  /** The events since the last look, each as `[name, body]`. */
  takeEvents() {
    return this.received.splice(0).flatMap(({ event, body }) => (event ? [[event, body]] : []));
  }

  postToWindow(message) {
    this.received.push(message);
    this.#waiting.get(message.id)?.(message);
  }

  report() {}
}

/** The host's side of a frame named "ext", without a browser or the client. The rest are the host's options. */
export function rawPage({ files = {}, imitatesMakeCode = false, ...given } = {}) {
  const project = new MemoryProject({ ...PLAIN_PROJECT, ...files });
  const options = { target: { id: "microbit" }, project, ...given };
  const pages = [];
  const services = { options, flasher: new Flasher(options, pages), history: new SerialHistory() };
  const page = new RawPage(services, { name: "ext", title: "Ext", url: "about:blank" });
  pages.push(page);
  page.session = new Session(page, imitatesMakeCode);
  onTestFinished(() => page.session.close());
  return { page, project, session: page.session };
}

import type { BoardVersion, EditorState } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import type { JsonObject } from "../../../protocol/formats/json-file.js";
import type { Permission, PermissionSetting } from "../../../protocol/permissions.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { listAbilities } from "../session/abilities.js";
import type { FrameContext } from "../session/conversation.js";
import { ExtensionStorage } from "../storage/extension-storage.js";
import type { Flasher } from "../flashing/flash.js";
import type { FileChanges } from "../contracts.js";
import type { HostOptions, PermissionRequest, PermissionSettings } from "../options.js";
import type { PendingRequest } from "../session/pending-request.js";
import { PermissionGate } from "../session/permission-gate.js";
import type { ProvidedProgram } from "../flashing/program-provider.js";
import type { SerialHistory } from "../session/serial-history.js";
import type { Session } from "../session/session.js";
import type { Traffic, Transport } from "../traffic.js";
import { until } from "../../../protocol/support/waiting.js";

const OFFER_TIMEOUT = 20_000;

/** What the extensions of one host share. */
export interface SharedServices {
  readonly options: HostOptions;
  readonly flasher: Flasher;
  readonly history: SerialHistory;
}

/** An extension's files, permissions and session: all of a frame that needs no DOM. */
export abstract class HostedExtension implements FrameContext {
  readonly name: string;
  readonly extId = crypto.getRandomValues(new Uint32Array(2)).join("-");
  readonly options: HostOptions;
  readonly flasher: Flasher;
  readonly history: SerialHistory;
  readonly permissions: PermissionGate;
  readonly storage: ExtensionStorage;
  session?: Session;
  visible = true;

  constructor(
    { options, flasher, history }: SharedServices,
    readonly identity: PermissionRequest["extension"],
    permissions?: PermissionSettings,
  ) {
    this.name = identity.name;
    this.options = options;
    this.flasher = flasher;
    this.history = history;
    this.permissions = new PermissionGate(
      identity,
      { ...options.permissions, ...permissions },
      options.askPermission,
    );
    this.storage = new ExtensionStorage(this.name, options.project, this.permissions);
  }

  abstract postToWindow(message: JsonObject, transfer: Transferable[]): void;

  abstract report(
    direction: Traffic["direction"],
    transport: Transport,
    message: JsonObject,
    problem?: string,
  ): void;

  get unsaved(): boolean {
    return this.session?.unsaved ?? false;
  }

  /**
   * Has the page store its edits, and gives those that the project's store refused.
   * @throws a `MakeDockError` if the page holds edits that it has not even sent, as during a conflict.
   */
  async store(): Promise<FileChanges> {
    const { storage } = this;
    storage.unstored = {};
    const isStored = (await this.session?.store()) ?? true;
    await storage.written();
    if (isStored) return {};
    if (Object.keys(storage.unstored).length > 0) return storage.unstored;
    throw new MakeDockError(
      "storage",
      english(str`"${this.identity.title}" has changes that are not saved. Open it to see why.`),
    );
  }

  /** Asks the page for the project's hex, once it has offered to make it. */
  async askForProgram(board: BoardVersion | undefined, request: PendingRequest): Promise<ProvidedProgram> {
    const isDenied = this.permission("flash") === "deny";
    if (!isDenied) await request.unlessCancelled(until(() => this.session?.provider, OFFER_TIMEOUT));
    const provider = isDenied ? undefined : this.session?.provider;
    if (provider) return provider.ask(board, request);
    throw new MakeDockError(
      isDenied ? "denied" : "timeout",
      isDenied
        ? english(str`This project's program is in "${this.identity.title}", which may not flash.`)
        : english(str`This project's program is in "${this.identity.title}", which did not offer it.`),
    );
  }

  permission(permission: Permission): PermissionSetting {
    return this.permissions.get(permission);
  }

  setPermission(permission: Permission, setting: PermissionSetting): void {
    this.permissions.set(permission, setting);
    if (this.session && setting !== "allow" && (permission === "console" || permission === "messages")) {
      this.session.subscriptions[permission] = false;
    }
    this.announceState();
  }

  state(): EditorState {
    const { theme, locale, tokens, palette, device } = this.options;
    return {
      ...listAbilities(this, this.permissions),
      visible: this.visible,
      ...(theme && { theme }),
      ...(locale && { locale }),
      ...(tokens && { tokens }),
      ...(palette && { palette: [...palette] }),
      ...(device && { board: { ...device.status } }),
    };
  }

  announceFilesChanged(): void {
    if (this.permission("ownFiles") === "allow") this.session?.send("extfileschanged", undefined);
  }

  announceState(): void {
    this.session?.send("extstate", this.state());
  }

  protected setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    this.session?.send(visible ? "extshown" : "exthidden", undefined);
  }

  /** Takes a page's first message. */
  protected begin(session: Session, message: JsonObject): void {
    this.session = session;
    session.receive(message, "window");
    session.send("extloaded", undefined);
    if (this.visible && !session.imitatesMakeCode) session.send("extshown", undefined);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "ExtensionFrame";
  }
}

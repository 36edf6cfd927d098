import { Emitter } from "../../../protocol/support/emitter.js";
import { Queue } from "../../../protocol/support/queue.js";
import {
  CORE,
  fewAtATime,
  HOLDINGS_FILE,
  nameOfCopy,
  partOf,
  pathIn,
  TO_KEEP,
  WORKER_FILE,
  type Failure,
  type Holdings,
  type Obstacle,
} from "../../offline/release.js";
import { isServedFromCopy, PAGE_VERSION, serviceWorkers, TOP } from "./registration.js";

const HOUR = 3_600_000;

/** A file of the running version, and whether it is on this device. */
export type HeldFile = Holdings["files"][number];

/**
 * The page's side of the copy that the service worker keeps: what it has, what it should fetch, and whether a newer
 * version is ready.
 */
export class OfflineCopy {
  /** Any of that may differ. */
  readonly events = new Emitter<{ change: undefined }>();
  /** Undefined until the service worker has the core. */
  holdings?: Holdings;
  /** Why the last download ended early. With `refused`, the browser or the server allows no service worker. */
  obstacle?: Obstacle | "refused" = serviceWorkers ? undefined : "refused";
  /** Why a file that the user was waiting for could not be had. */
  lack?: Obstacle;
  /** The files that are being fetched. */
  fetching?: HeldFile[];
  /** Has the browser ask whether to install the app. Only some browsers allow that. */
  install?: () => void;
  #registration?: ServiceWorkerRegistration;
  #hasBegun = false;
  #isPaused = true;
  #wantsEverything = false;
  readonly #usedParts = new Set([CORE]);
  readonly #queue = new Queue();

  constructor() {
    if (!serviceWorkers) return;
    new BroadcastChannel(nameOfCopy(TOP)).onmessage = ({ data }: MessageEvent<Failure>) => this.#failed(data);
    serviceWorkers.addEventListener("controllerchange", () => this.#fill());
    addEventListener("beforeinstallprompt", (event) => {
      this.install = () => {
        this.install = undefined;
        void (event as Event & { prompt(): Promise<unknown> }).prompt();
        this.#changed();
      };
      this.#changed();
    });
    // This also sees what was loaded before there was a service worker.
    new PerformanceObserver((entries) => {
      const { size } = this.#usedParts;
      for (const { name } of entries.getEntries())
        if (!name.endsWith(TO_KEEP)) this.#usedParts.add(partOf(pathIn(TOP, name) ?? ""));
      if (this.#usedParts.size > size) this.#fill();
    }).observe({ type: "resource", buffered: true });
  }

  /** Whether loading the page again would bring a newer version. */
  get hasUpdate(): boolean {
    const { waiting, active } = this.#registration ?? {};
    return Boolean(waiting && active) || (this.holdings?.version ?? PAGE_VERSION) !== PAGE_VERSION;
  }

  /** Whether a newer version cannot take over, as of the last `refresh`. */
  get waitsForOtherTabs(): boolean {
    return Boolean(this.#registration?.waiting) && (this.holdings?.tabs ?? 1) > 1;
  }

  get isFetchingEverything(): boolean {
    return this.#wantsEverything && Boolean(this.fetching) && !this.obstacle;
  }

  get hasEverything(): boolean {
    return this.holdings?.files.every(({ isKept }) => isKept) ?? false;
  }

  /** Nothing is fetched while this is true, so that what the user is waiting for has the network to itself. */
  set isPaused(isPaused: boolean) {
    if (isPaused === this.#isPaused || !serviceWorkers) return;
    this.#isPaused = isPaused;
    this.#fill();
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    addEventListener("online", () => this.tryAgain());
    setInterval(() => this.tryAgain(), HOUR);
    void this.#register();
  }

  /** Fetches the parts that have not been used too. */
  keepEverything(): void {
    this.#wantsEverything = true;
    this.tryAgain();
  }

  /** Goes on with what is missing, and looks for a newer version. */
  tryAgain(): void {
    this.obstacle = this.lack = undefined;
    this.#changed();
    this.#fill();
    void this.#register().then(() => this.#lookForUpdate());
  }

  /** Fetches this page's own files of a part. It rejects if one cannot be had, and `lack` then says why. */
  async fetchPart(part: string): Promise<void> {
    const isNeeded = ({ path, isKept }: HeldFile): boolean =>
      !isKept && path.startsWith("demo/") && partOf(path) === part;
    const needed = this.holdings?.files.filter(isNeeded) ?? [];
    await Promise.all(needed.map(async ({ path }) => (await fetch(TOP + path)).blob()));
  }

  forgetLack(): void {
    this.lack = undefined;
    this.#changed();
  }

  /** Asks the service worker what it has now. */
  async refresh(): Promise<void> {
    if (!isServedFromCopy()) return;
    this.holdings = await fetch(TOP + HOLDINGS_FILE).then(
      (response) => (response.ok ? (response.json() as Promise<Holdings>) : undefined),
      () => this.holdings,
    );
    this.#changed();
  }

  async #register(): Promise<void> {
    try {
      const registration = (this.#registration = await serviceWorkers!.register(TOP + WORKER_FILE));
      const follow = (): void => {
        const worker = registration.installing;
        worker?.addEventListener("statechange", () => {
          if (worker.state === "redundant" && !isServedFromCopy()) this.obstacle ??= "network";
          this.#changed();
        });
      };
      registration.onupdatefound = follow;
      follow();
    } catch {
      this.obstacle = navigator.onLine ? "refused" : "network";
    }
    this.#changed();
  }

  #lookForUpdate(): void {
    // It fails whenever there is no network, and is then tried again later.
    this.#registration?.update().catch(() => undefined);
  }

  #failed({ obstacle, isInBackground }: Failure): void {
    if (!isInBackground) this.lack = obstacle;
    // A newer version that could not be fetched takes nothing from this one.
    else if (this.fetching || !this.holdings) this.obstacle = obstacle;
    if (obstacle === "changed" && (this.fetching || !isInBackground)) this.#lookForUpdate();
    this.#changed();
  }

  #fill(): void {
    void this.#queue.run(async () => {
      if (this.#isPaused) return;
      await this.refresh();
      // An earlier visit may have ended in the middle of a part.
      for (const { path, isKept } of this.holdings?.files ?? [])
        if (isKept) this.#usedParts.add(partOf(path));
      const isWanted = ({ path, isKept }: HeldFile): boolean =>
        !isKept && (this.#wantsEverything || this.#usedParts.has(partOf(path)));
      const missing = this.holdings?.files.filter(isWanted) ?? [];
      if (missing.length === 0) return;
      this.fetching = missing;
      this.obstacle = undefined;
      this.#changed();
      const isDone = await fewAtATime(missing, (file) => this.#keep(file)).then(
        () => true,
        () => false,
      );
      await this.refresh();
      const fetched = new Set(missing.flatMap(({ path, isKept, digest }) => (isKept && digest ? path : [])));
      const isLost = ({ path, isKept }: HeldFile): boolean => !isKept && fetched.has(path);
      if (!isDone) this.obstacle ??= "network";
      else if (this.holdings?.files.some(isLost)) this.obstacle = "room";
      else if (this.lack === "network") this.lack = undefined;
      this.fetching = undefined;
      this.#changed();
    });
  }

  async #keep(file: HeldFile): Promise<void> {
    if (this.#isPaused) return;
    await (await fetch(TOP + file.path + TO_KEEP)).body?.cancel();
    file.isKept = true;
    this.#changed();
  }

  readonly #changed = (): void => this.events.emit("change", undefined);
}

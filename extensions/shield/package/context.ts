// A stack of scenes. Only the handlers of the topmost one run.
namespace context {
  const FRAME_MS = 20;
  /** An event that comes while its handler runs waits its turn. */
  const QUEUE_IF_BUSY = 16;

  export class FrameCallback {
    order: number;
    handler: () => void;
  }

  class Listener {
    constructor(
      public source: number,
      public value: number,
      public handler: () => void,
      public flags: number,
    ) {}
  }

  export class EventContext {
    /** The frame rate, such as "fps:50". */
    static lastStats: string;
    /** Called with `lastStats` once a second. */
    static onStats: (stats: string) => void;

    /** The time between the starts of the last two frames. */
    deltaTimeMillis = 0;
    private listeners: Listener[] = [];
    private frameCallbacks: FrameCallback[] = [];
    private idleHandlers: (() => void)[] = [];
    private active = true;
    private framesRunning = false;
    private idleRunning = false;

    // MakeCode sets the fields above only in a class that has a constructor.
    constructor() {}

    /** The same in seconds. */
    get deltaTime(): number {
      return this.deltaTimeMillis / 1000;
    }

    /** Lets its handlers run again. */
    register(): void {
      this.active = true;
      for (const listener of this.listeners) this.listen(listener);
      this.startFrames();
      this.startIdling();
    }

    /** Stops its handlers, but keeps them. */
    unregister(): void {
      this.active = false;
    }

    /** Replaces any handler that it has for the same event. */
    registerHandler(src: number, value: number, handler: () => void, flags: number): void {
      const listener = new Listener(src, value, handler, flags);
      this.listeners = this.listeners.filter((other) => other.source !== src || other.value !== value);
      this.listeners.push(listener);
      if (this.active) this.listen(listener);
    }

    /** Runs a handler up to 50 times a second. Those of lower order go first. */
    registerFrameHandler(order: number, handler: () => void): FrameCallback {
      const callback = new FrameCallback();
      callback.order = order;
      callback.handler = handler;
      const earlier = this.frameCallbacks.filter((other) => other.order <= order);
      this.frameCallbacks = earlier.concat([callback]).concat(this.frameCallbacks.slice(earlier.length));
      this.startFrames();
      return callback;
    }

    unregisterFrameHandler(fn: FrameCallback): void {
      this.frameCallbacks = this.frameCallbacks.filter((other) => other !== fn);
    }

    addIdleHandler(handler: () => void): void {
      this.idleHandlers = this.idleHandlers.concat([handler]);
      this.startIdling();
    }

    removeIdleHandler(handler: () => void): void {
      this.idleHandlers = this.idleHandlers.filter((other) => other !== handler);
    }

    private listen(listener: Listener): void {
      const run = () => {
        if (this.active && listener.handler) listener.handler();
      };
      control.onEvent(listener.source, listener.value, run, listener.flags);
    }

    private startFrames(): void {
      if (this.framesRunning || this.frameCallbacks.length === 0) return;
      this.framesRunning = true;
      control.inBackground(() => {
        let previous = control.millis();
        let countedSince = previous;
        let due = previous;
        let frames = 0;
        while (this.active) {
          const start = control.millis();
          this.deltaTimeMillis = start - previous;
          previous = start;
          if (start - countedSince >= 1000) {
            EventContext.lastStats = `fps:${Math.idiv(1000 * frames, start - countedSince)}`;
            const onStats = EventContext.onStats;
            if (onStats) onStats(EventContext.lastStats);
            countedSince = start;
            frames = 0;
          }
          for (const callback of this.frameCallbacks) callback.handler();
          frames++;
          // A pause ends up to 4 ms late, so each frame is timed from when the last one was due.
          const now = control.millis();
          due = Math.max(due + FRAME_MS, now - FRAME_MS);
          basic.pause(Math.max(1, due - now));
        }
        this.framesRunning = false;
      });
    }

    private startIdling(): void {
      if (this.idleRunning || this.idleHandlers.length === 0) return;
      this.idleRunning = true;
      control.inBackground(() => {
        while (this.active) {
          for (const handler of this.idleHandlers) handler();
          basic.pause(FRAME_MS);
        }
        this.idleRunning = false;
      });
    }
  }

  const stack: EventContext[] = [];
  /** Holds the idle handlers that were added outside any context. */
  let outside: EventContext;

  /** The topmost context, if there is one. */
  export function eventContext(): EventContext {
    return stack.length > 0 ? stack[stack.length - 1] : undefined;
  }

  /** Starts a context without handlers, and stops those of the one before. */
  export function pushEventContext(): EventContext {
    if (eventContext()) eventContext().unregister();
    EventContext.lastStats = EventContext.lastStats || "";
    stack.push(new EventContext());
    return eventContext();
  }

  /** Ends the topmost context, and goes back to the one before. */
  export function popEventContext(): void {
    if (eventContext()) stack.pop().unregister();
    if (eventContext()) eventContext().register();
  }

  /** Like `control.onEvent`, for as long as the topmost context is on top. */
  export function onEvent(src: number, value: number, handler: () => void, flags?: number): void {
    if (flags === undefined) flags = QUEUE_IF_BUSY;
    if (eventContext()) eventContext().registerHandler(src, value, handler, flags);
    else control.onEvent(src, value, handler, flags);
  }

  /** Runs a handler in the background, up to 50 times a second. */
  export function onIdle(handler: () => void): void {
    if (!handler) return;
    outside = outside || new EventContext();
    (eventContext() || outside).addIdleHandler(handler);
  }

  export function removeIdleHandler(handler: () => void): void {
    const owner = eventContext() || outside;
    if (owner) owner.removeIdleHandler(handler);
  }
}

// These numbers are event sources and values that other libraries listen for, so they are fixed.
enum ControllerKeys {
  KEY_UP = 2048,
  KEY_DOWN = 2049,
  INTERNAL_KEY_UP = 2050,
  INTERNAL_KEY_DOWN = 2051,
  SYSTEM_KEY_UP = 2052,
  SYSTEM_KEY_DOWN = 2053,
  KEY_REPEAT = 2054,
  SYSTEM_KEY_REPEAT = 2055,
}

enum ControllerButtonEvent {
  //% block="pressed"
  Pressed = 2049,
  //% block="released"
  Released = 2048,
  //% block="repeat"
  Repeated = 2054,
}

enum ControllerButton {
  //% block="A"
  A = 5,
  //% block="B"
  B = 6,
  //% block="left"
  Left = 1,
  //% block="up"
  Up = 2,
  //% block="right"
  Right = 3,
  //% block="down"
  Down = 4,
}

enum ControllerShieldEvent {
  //% block="absent"
  Absent = 3042,
  //% block="present"
  Present = 3043,
}

/** Each button's place in the shield's shift register, from 1050, as MakeCode Arcade writes it. */
namespace config {
  export const PIN_BTN_LEFT = 1050;
  export const PIN_BTN_UP = 1051;
  export const PIN_BTN_DOWN = 1052;
  export const PIN_BTN_RIGHT = 1053;
  export const PIN_BTN_A = 1054;
  export const PIN_BTN_B = 1055;
  export const PIN_BTN_MENU = 1056;
}

namespace controller {
  const MENU_ID = 7;
  let defaultDelay = 500;
  let defaultInterval = 30;
  let userEventsEnabled = true;

  export class Controller {
    /** Set by a change of any button that names it as `_owner`. */
    connected: boolean;

    constructor(player: number, buttons: {}) {}
  }

  export class ButtonHandler {
    constructor(
      public event: number,
      public callback: () => void,
    ) {}
  }

  export class ButtonEventHandlerState {
    /** From `onEvent`: at most one for each event. */
    user: ButtonHandler[] = [];
    /** From `addEventListener`. */
    system: ButtonHandler[] = [];

    constructor(public id: number) {}
  }

  //% fixedInstances
  export class Button {
    _owner: Controller;
    /** The milliseconds before the first repeat, if not the default. */
    repeatDelay: number;
    /** The milliseconds between repeats, if not the default. */
    repeatInterval: number;
    private pressed = false;
    private changes = 0;
    private handlers: ButtonEventHandlerState;

    /** A button whose id is 0 hears the events of all. `configKey` is not used. */
    constructor(
      public id: number,
      configKey?: number,
    ) {
      this.handlers = new ButtonEventHandlerState(id);
    }

    /** Runs code when the button goes down, comes up, or is held. */
    //% blockId=keyonevent block="on $this **button** $event" weight=99 blockGap=8
    onEvent(event: ControllerButtonEvent, handler: () => void): void {
      this.handlers.user = this.handlers.user.filter((other) => other.event !== event);
      this.handlers.user.push(new ButtonHandler(event, handler));
      this.listen(event);
    }

    /** Like `onEvent`, but beside the event's other handlers instead of in their place. */
    addEventListener(event: ControllerButtonEvent, handler: () => void): void {
      if (!this.handlers.system.some((other) => other.event === event && other.callback === handler))
        this.handlers.system.push(new ButtonHandler(event, handler));
      this.listen(event);
    }

    removeEventListener(event: ControllerButtonEvent, handler: () => void): void {
      this.handlers.system = this.handlers.system.filter(
        (other) => other.event !== event || other.callback !== handler,
      );
    }

    /** Whether the button is down now. */
    //% blockId=keyispressed block="is $this **button** pressed" weight=96 blockGap=8
    isPressed(): boolean {
      return this.pressed;
    }

    /** Waits for the button's next event of a kind. */
    pauseUntil(event: ControllerButtonEvent): void {
      control.waitForEvent(event, this.id);
    }

    /** Moves the button as a finger would. */
    setPressed(pressed: boolean): void {
      if (pressed === this.pressed) return;
      this.pressed = pressed;
      if (this._owner) this._owner.connected = true;
      const change = ++this.changes;
      if (!pressed) {
        this.raiseButtonUp();
        return;
      }
      this.raiseButtonDown();
      control.inBackground(() => {
        basic.pause(this.repeatDelay === undefined ? defaultDelay : this.repeatDelay);
        while (change === this.changes) {
          this.raise(ControllerKeys.KEY_REPEAT, ControllerKeys.SYSTEM_KEY_REPEAT);
          basic.pause(Math.max(1, this.repeatInterval === undefined ? defaultInterval : this.repeatInterval));
        }
      });
    }

    raiseButtonDown(): void {
      this.raise(ControllerKeys.KEY_DOWN, ControllerKeys.SYSTEM_KEY_DOWN);
    }

    raiseButtonUp(): void {
      this.raise(ControllerKeys.KEY_UP, ControllerKeys.SYSTEM_KEY_UP);
    }

    /** Programs call this each frame to get repeats. Here they come by themselves. */
    __update(dtms: number): void {}

    toString(): string {
      return `btn ${this.id} ${this.pressed ? "down" : "up"}`;
    }

    private raise(userEvent: ControllerKeys, systemEvent: ControllerKeys): void {
      control.raiseEvent(userEventsEnabled ? userEvent : systemEvent, this.id);
    }

    private listen(event: ControllerButtonEvent): void {
      context.onEvent(event, this.id, () => {
        for (const handler of this.handlers.user.concat(this.handlers.system)) {
          if (handler.event === event && handler.callback) handler.callback();
        }
      });
    }
  }

  //% fixedInstance block="A"
  export const A = new Button(ControllerButton.A);
  //% fixedInstance block="B"
  export const B = new Button(ControllerButton.B);
  //% fixedInstance block="left"
  export const left = new Button(ControllerButton.Left);
  //% fixedInstance block="up"
  export const up = new Button(ControllerButton.Up);
  //% fixedInstance block="right"
  export const right = new Button(ControllerButton.Right);
  //% fixedInstance block="down"
  export const down = new Button(ControllerButton.Down);
  //% fixedInstance block="menu"
  export const menu = new Button(MENU_ID);

  /** In the order of their bits in the shield's shift register. */
  export const _buttons = [left, up, down, right, A, B, menu];

  /** Runs code when the shield is found or lost. */
  //% blockId=shieldEvent block="on shield $event" weight=30
  export function onShieldEvent(event: ControllerShieldEvent, handler: () => void): void {
    context.onEvent(event, 0, handler);
  }

  /** Sets the milliseconds before a held button first repeats, and between its repeats. */
  export function setRepeatDefault(delay: number, interval: number): void {
    defaultDelay = delay;
    defaultInterval = interval;
  }

  /** Waits until any of the shield's buttons goes down. */
  export function pauseUntilAnyButtonIsPressed(): void {
    control.waitForEvent(ControllerKeys.KEY_DOWN, 0);
  }

  /** While false, buttons raise the system's events instead of the program's. */
  export function _setUserEventsEnabled(enabled: boolean): void {
    userEventsEnabled = enabled;
  }
}

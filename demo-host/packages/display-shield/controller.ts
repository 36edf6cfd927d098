enum ControllerButtonEvent {
  Pressed = 1,
  Released,
  Repeated,
}

enum ControllerShieldEvent {
  Present = 1,
  Absent,
}

namespace controller {
  /** Event sources, clear of those that the micro:bit's runtime uses. */
  const SHIELD_SOURCE = 3100;
  const REPEAT_DELAY = 500;
  const REPEAT_INTERVAL = 30;

  export class Button {
    private pressed = false;
    private presses = 0;

    constructor(public id: number) {}

    onEvent(event: ControllerButtonEvent, handler: () => void) {
      control.onEvent(this.id, event, handler);
    }

    isPressed(): boolean {
      return this.pressed;
    }

    pauseUntil(event: ControllerButtonEvent) {
      control.waitForEvent(this.id, event);
    }

    setPressed(pressed: boolean) {
      if (pressed === this.pressed) return;
      this.pressed = pressed;
      const press = ++this.presses;
      control.raiseEvent(this.id, pressed ? ControllerButtonEvent.Pressed : ControllerButtonEvent.Released);
      if (!pressed) return;
      control.inBackground(() => {
        basic.pause(REPEAT_DELAY);
        while (press === this.presses) {
          control.raiseEvent(this.id, ControllerButtonEvent.Repeated);
          basic.pause(REPEAT_INTERVAL);
        }
      });
    }
  }

  export const A = new Button(SHIELD_SOURCE + 1);
  export const B = new Button(SHIELD_SOURCE + 2);
  export const left = new Button(SHIELD_SOURCE + 3);
  export const up = new Button(SHIELD_SOURCE + 4);
  export const right = new Button(SHIELD_SOURCE + 5);
  export const down = new Button(SHIELD_SOURCE + 6);
  export const menu = new Button(SHIELD_SOURCE + 7);

  export function onShieldEvent(event: ControllerShieldEvent, handler: () => void) {
    control.onEvent(SHIELD_SOURCE, event, handler);
  }

  export function _raiseShieldEvent(event: ControllerShieldEvent) {
    control.raiseEvent(SHIELD_SOURCE, event);
  }

  export function _buttonNamed(name: string): Button {
    return [A, B, left, up, right, down, menu][
      ["a", "b", "left", "up", "right", "down", "menu"].indexOf(name)
    ];
  }
}

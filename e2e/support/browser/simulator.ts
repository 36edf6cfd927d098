/** How many timers are pending after the program in a simulator's frame has printed a hundred lines at once. */
export const timersAfterBurst = (frame) =>
  frame.evaluate(() => {
    const { setTimeout, clearTimeout } = window;
    const pending = new Set();
    window.setTimeout = (...parameters) => {
      const id = setTimeout(...parameters);
      pending.add(id);
      return id;
    };
    window.clearTimeout = (id) => (pending.delete(id), clearTimeout(id));
    for (let line = 1; line <= 100; line++) window.pxsim.runtime.board.writeSerial(`burst ${line}\n`);
    Object.assign(window, { setTimeout, clearTimeout });
    return pending.size;
  });

/** Leaves a simulator's frame as deaf as a dead one. */
export const silence = (frame) =>
  frame.evaluate(() => {
    window.pxsim.runtime.dead = true;
    // This removes every listener.
    document.open();
    document.close();
  });

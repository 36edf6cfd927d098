/** A quantity along the board's three axes. */
export interface Vector {
  /** Across the board. */
  x: number;
  /** Between the logo and the edge connector. */
  y: number;
  /** Through the board. */
  z: number;
}

/** How steeply the Earth's field points into the ground. */
const DIP = Math.PI / 3;

/** How the board is held, in the axes that programs read. */
export class Motion {
  /** In milli-g: a board lying face up has z = -1024. */
  acceleration: Vector = { x: 0, y: 0, z: -1024 };
  /** In degrees from north, clockwise, of where the logo's edge points. */
  heading = 0;
  microteslas = 50;

  /** In nanoteslas. It turns with the board's tilt, so that a compass can be calibrated by tilting. */
  get magneticField(): Vector {
    const { x, y, z } = this.acceleration;
    const roll = Math.atan2(x, -z);
    const pitch = Math.atan2(y, Math.hypot(x, z));
    const { sin, cos } = Math;
    const heading = (this.heading * Math.PI) / 180;
    const strength = 1000 * this.microteslas;
    const ahead = strength * cos(DIP) * cos(heading);
    const aside = strength * cos(DIP) * sin(heading);
    const down = strength * sin(DIP);
    const outOfTheBack = down * cos(pitch) - ahead * sin(pitch);
    return {
      x: aside * cos(roll) + outOfTheBack * sin(roll),
      y: ahead * cos(pitch) + down * sin(pitch),
      z: aside * sin(roll) - outOfTheBack * cos(roll),
    };
  }
}

// Each shape covers the same pixels as in MakeCode's simulator, so the rounding here is not free to change.
namespace __shapes {
  const FARTHEST = 30000;

  /** MakeCode drops a coordinate's fraction, and brings it within 16 bits. */
  export function whole(value: number): number {
    value |= 0;
    if (value > FARTHEST) return FARTHEST;
    return value < -FARTHEST ? -FARTHEST : value;
  }

  /** Rounds towards zero. `Math.idiv` is far quicker on a board, but takes only 32 bits. */
  function quotient(dividend: number, divisor: number): number {
    return dividend === (dividend | 0) ? Math.idiv(dividend, divisor) : Math.trunc(dividend / divisor);
  }

  /** How far a line has drifted sideways after `steps` along its length. A half rounds back. */
  function drift(steps: number, length: number, sideways: number): number {
    if (length <= 0 || sideways <= 0) return 0;
    return Math.min(steps, quotient(2 * sideways * steps + length - 1, 2 * length));
  }

  export function fill(target: Bitmap, x: number, y: number, width: number, height: number, c: color): void {
    const job = __paint.job;
    if (!job.aim(__paint.Mode.Fill, target, x, y, width, height)) return;
    job.color = c & 15;
    const data = target._writable();
    __paint.run(job, data, data);
  }

  /** Paints a picture of one bit a pixel, whose columns start at byte `at` of `bits`. */
  export function stamp(
    target: Bitmap,
    bits: Buffer,
    at: number,
    x: number,
    y: number,
    width: number,
    height: number,
    c: color,
  ): void {
    const job = __paint.job;
    if (!job.aim(__paint.Mode.Stamp, target, x, y, width, height)) return;
    job.sourceAt = at;
    job.sourceStride = (height + 7) >> 3;
    job.color = c & 15;
    __paint.run(job, target._writable(), bits);
  }

  /** A straight line, held from left to right. */
  export class Edge {
    left: number;
    leftY: number;
    right: number;
    rightY: number;

    constructor(x0: number, y0: number, x1: number, y1: number) {
      const forwards = x0 <= x1;
      this.left = forwards ? x0 : x1;
      this.leftY = forwards ? y0 : y1;
      this.right = forwards ? x1 : x0;
      this.rightY = forwards ? y1 : y0;
    }

    /** Draws a line that is neither level nor upright. Its ends are first slid along it to the target's edges. */
    draw(target: Bitmap, c: color): void {
      const run = this.right - this.left;
      const rise = this.rightY - this.leftY;
      if (this.right < 0 || this.left >= target.width) return;
      this.slideToColumns(Math.max(this.left, 0), Math.min(this.right, target.width - 1), run, rise);
      if (Math.max(this.leftY, this.rightY) < 0 || Math.min(this.leftY, this.rightY) >= target.height) return;
      this.slideToRows(target.height, run, rise);

      const across = this.right - this.left;
      const down = this.rightY - this.leftY;
      if (Math.abs(rise) < run) {
        for (let step = 0; step <= across; step++)
          target.setPixel(
            this.left + step,
            this.leftY + Math.sign(down) * drift(step, across, Math.abs(down)),
            c,
          );
        return;
      }
      const topX = rise > 0 ? this.left : this.right;
      const top = rise > 0 ? this.leftY : this.rightY;
      const length = rise > 0 ? down : -down;
      const direction = Math.sign(rise * across);
      for (let step = 0; step <= length; step++)
        target.setPixel(topX + direction * drift(step, length, Math.abs(across)), top + step, c);
    }

    /** The row at which the line enters column `x`, or with `leaving` the last that it covers there. */
    rowAt(x: number, leaving: boolean): number {
      const run = this.right - this.left;
      const height = Math.abs(this.rightY - this.leftY);
      const column = x - this.left;
      let distance = 0;
      if (height < run) distance = drift(column, run, height);
      else if (leaving) distance = column === run ? height : quotient(height * (2 * column + 1), 2 * run);
      else if (column > 0) distance = quotient(height * (2 * column - 1), 2 * run) + 1;
      return this.rightY < this.leftY ? this.leftY - distance : this.leftY + distance;
    }

    private slideToColumns(left: number, right: number, run: number, rise: number): void {
      this.leftY += quotient(rise * (left - this.left), run);
      this.rightY += quotient(rise * (right - this.right), run);
      this.left = left;
      this.right = right;
    }

    /** An end below the target takes the last row's x, but stays one row beneath it. */
    private slideToRows(height: number, run: number, rise: number): void {
      this.left += quotient(run * (Math.clamp(0, height - 1, this.leftY) - this.leftY), rise);
      this.right += quotient(run * (Math.clamp(0, height - 1, this.rightY) - this.rightY), rise);
      this.leftY = Math.clamp(0, height, this.leftY);
      this.rightY = Math.clamp(0, height, this.rightY);
    }
  }

  /** Fills each column from `left` to `right`, between the highest and the lowest of the edges that cross it. */
  export function fillBetween(target: Bitmap, edges: Edge[], left: number, right: number, c: color): void {
    for (let x = Math.max(left, 0); x <= Math.min(right, target.width - 1); x++) {
      let top = FARTHEST;
      let bottom = -FARTHEST;
      for (const edge of edges) {
        if (x < edge.left || x > edge.right) continue;
        const entering = edge.rowAt(x, false);
        const leaving = edge.rowAt(x, true);
        top = Math.min(top, Math.min(entering, leaving));
        bottom = Math.max(bottom, Math.max(entering, leaving));
      }
      fill(target, x, top, 1, bottom - top + 1, c);
    }
  }

  /** One direction of a `blit`: where it starts on each side, and how many of the target's pixels it covers. */
  export class Stretch {
    at: number;
    count: number;
    /** In 65,536ths of a pixel, as is `step`. */
    from: number;
    step: number;

    constructor(at: number, size: number, limit: number, from: number, fromSize: number, fromLimit: number) {
      this.count = 0;
      this.at = Math.max(at, 0);
      if (size <= 0 || fromSize < 0) return;
      const step = Math.idiv(fromSize << 16, size);
      this.from = Math.max(0, (from << 16) + (this.at - at) * step);
      const remaining = (Math.min(fromLimit, from + fromSize) << 16) - this.from;
      if (remaining <= 0) return;
      this.count = Math.min(limit, at + size) - this.at;
      if (step > 0) this.count = Math.min(this.count, quotient(remaining + step - 1, step));
      this.step = Math.min(step, remaining);
    }
  }
}

// MakeCode's `bitmap` package has these names, and programs call them.
namespace helpers {
  export function imageFillRect(img: Bitmap, x: number, y: number, w: number, h: number, c: color): void {
    __shapes.fill(img, __shapes.whole(x), __shapes.whole(y), __shapes.whole(w), __shapes.whole(h), c);
  }

  export function imageMapRect(img: Bitmap, x: number, y: number, w: number, h: number, m: Buffer): void {
    if (m.length >= 16 && __paint.job.aim(__paint.Mode.Map, img, x | 0, y | 0, w | 0, h | 0))
      __paint.run(__paint.job, img._writable(), m);
  }

  export function imageDrawIcon(img: Bitmap, icon: Buffer, x: number, y: number, c: color): void {
    const data = bitmaps._checked(icon);
    if (!data || data[1] !== 1) return;
    const width = data.getNumber(NumberFormat.UInt16LE, 2);
    const height = data.getNumber(NumberFormat.UInt16LE, 4);
    __shapes.stamp(img, data, __paint.HEADER, x | 0, y | 0, width, height, c);
  }

  export function imageDrawLine(img: Bitmap, x0: number, y0: number, x1: number, y1: number, c: color): void {
    const line = new __shapes.Edge(
      __shapes.whole(x0),
      __shapes.whole(y0),
      __shapes.whole(x1),
      __shapes.whole(y1),
    );
    const width = line.right - line.left + 1;
    const height = Math.abs(line.rightY - line.leftY) + 1;
    if (width > 1 && height > 1) line.draw(img, c);
    else __shapes.fill(img, line.left, Math.min(line.leftY, line.rightY), width, height, c);
  }

  export function imageDrawRect(img: Bitmap, x: number, y: number, w: number, h: number, c: color): void {
    if (w === 0 || h === 0) return;
    const right = x + (w - 1);
    const bottom = y + (h - 1);
    for (const row of [y, bottom]) imageDrawLine(img, x, row, right, row, c);
    for (const column of [x, right]) imageDrawLine(img, column, y, column, bottom, c);
  }

  export function imageDrawCircle(img: Bitmap, cx: number, cy: number, r: number, col: number): void {
    cx |= 0;
    cy |= 0;
    let far = __shapes.whole(r);
    let error = 3 - 2 * far;
    // Walks an eighth of the circle, and mirrors each point.
    for (let near = 0; near <= far; near++) {
      for (let side = -1; side <= 1; side += 2) {
        img.setPixel(cx + side * near, cy - far, col);
        img.setPixel(cx + side * near, cy + far, col);
        img.setPixel(cx + side * far, cy - near, col);
        img.setPixel(cx + side * far, cy + near, col);
      }
      error += error > 0 ? 4 * (near - --far) + 14 : 4 * near + 10;
    }
  }

  export function imageFillCircle(img: Bitmap, cx: number, cy: number, r: number, col: number): void {
    cx = __shapes.whole(cx);
    cy = __shapes.whole(cy);
    const radius = __shapes.whole(r);
    let near = 0;
    let far = radius - 1;
    let error = 1 - 2 * radius;
    while (near <= far) {
      for (let side = -1; side <= 1; side += 2) {
        __shapes.fill(img, cx + side * far, cy - near, 1, 2 * near + 1, col);
        __shapes.fill(img, cx + side * near, cy - far, 1, 2 * far + 1, col);
      }
      if (error <= 0) error += 2 * near++ + 1;
      if (error > 0) error -= 2 * --far + 1;
    }
  }

  export function imageFillTriangle(
    img: Bitmap,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    col: number,
  ): void {
    const xs = [x0, x1, x2].map((x) => __shapes.whole(x));
    const ys = [y0, y1, y2].map((y) => __shapes.whole(y));
    // From left to right. Corners in one column keep their order.
    const order = [0, 1, 2];
    order.sort((a, b) => xs[a] - xs[b] || a - b);
    const edge = (from: number, to: number) =>
      new __shapes.Edge(xs[order[from]], ys[order[from]], xs[order[to]], ys[order[to]]);
    const longest = edge(0, 2);
    const middle = xs[order[1]];
    __shapes.fillBetween(img, [longest, edge(0, 1)], longest.left, middle, col);
    __shapes.fillBetween(img, [longest, edge(1, 2)], middle + 1, longest.right, col);
  }

  export function imageFillPolygon4(
    img: Bitmap,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    x3: number,
    y3: number,
    col: number,
  ): void {
    const xs = [x0, x1, x2, x3].map((x) => __shapes.whole(x));
    const ys = [y0, y1, y2, y3].map((y) => __shapes.whole(y));
    const edges = xs.map(
      (x, corner) => new __shapes.Edge(x, ys[corner], xs[(corner + 1) & 3], ys[(corner + 1) & 3]),
    );
    const left = xs.reduce((least, x) => Math.min(least, x), xs[0]);
    const right = xs.reduce((most, x) => Math.max(most, x), xs[0]);
    __shapes.fillBetween(img, edges, left, right, col);
  }

  export function imageBlit(
    img: Bitmap,
    xDst: number,
    yDst: number,
    wDst: number,
    hDst: number,
    src: Bitmap,
    xSrc: number,
    ySrc: number,
    wSrc: number,
    hSrc: number,
    transparent: boolean,
    check: boolean,
  ): boolean {
    const across = new __shapes.Stretch(
      xDst | 0,
      wDst | 0,
      img.width,
      __shapes.whole(xSrc),
      __shapes.whole(wSrc),
      src.width,
    );
    const down = new __shapes.Stretch(
      yDst | 0,
      hDst | 0,
      img.height,
      __shapes.whole(ySrc),
      __shapes.whole(hSrc),
      src.height,
    );
    const source = src === img ? src.clone() : src;
    let mode = transparent ? __paint.Mode.Overlay : __paint.Mode.Copy;
    if (check) mode = __paint.Mode.Touch;
    const job = __paint.job;
    if (!job.aim(mode, img, across.at, down.at, across.count, down.count)) return false;
    job.column = across.from;
    job.columnStep = across.step;
    job.row = down.from;
    job.rowStep = down.step;
    return job.from(source, check ? img._data : img._writable());
  }

  export function imageBlitRow(
    img: Bitmap,
    dstX: number,
    dstY: number,
    from: Bitmap,
    fromX: number,
    fromH: number,
  ): void {
    const column = fromX | 0;
    if (column < 0 || column >= Math.min(img.width, from.width)) return;
    // MakeCode takes the source's width for its height.
    imageBlit(
      img,
      dstX,
      __shapes.whole(dstY),
      1,
      __shapes.whole(fromH),
      from,
      column,
      0,
      1,
      from.width,
      false,
      false,
    );
  }

  export function imageRotated(img: Bitmap, deg: number): Bitmap {
    if ([90, 180, 270, -90, -180].indexOf(deg) < 0) return null;
    const turn = (deg + 360) % 360;
    const result = turn === 180 ? img.clone() : img.transposed();
    if (turn !== 270) result.flipX();
    if (turn !== 90) result.flipY();
    return result;
  }
}

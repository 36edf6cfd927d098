type color = number;

// The blocks have the ids and the inputs of microbit-apps/display-shield's, so that a project moves between the two.

/** A picture of up to 16 colours. Colour 0 is transparent. */
//% snippet='bmp` `' pySnippet='bmp(""" """)'
//% blockNamespace=drawing
class Bitmap {
  /** The picture in MakeCode's format. It stays in flash until it is first drawn on. */
  _data: Buffer;
  _width: number;
  _height: number;
  /** The bytes of a column. */
  _stride: number;
  _mono: boolean;
  private changes: number;
  private inFlash: boolean;

  /** Use `bitmaps.create` or `bitmaps.ofBuffer`, which check what they are given. */
  constructor(data: Buffer, mono: boolean) {
    this._data = data;
    this._width = data.getNumber(NumberFormat.UInt16LE, 2);
    this._height = data.getNumber(NumberFormat.UInt16LE, 4);
    this._stride = bitmaps._stride(this._height, 4);
    this._mono = mono;
    this.changes = 0;
    this.inFlash = data.isReadOnly();
  }

  get width(): number {
    return this._width;
  }

  get height(): number {
    return this._height;
  }

  /** Whether it was made from a picture of one bit a pixel. */
  get isMono(): boolean {
    return this._mono;
  }

  /** A copy with a byte for each pixel, row by row. */
  get __buffer(): Buffer {
    const bytes = Buffer.create(this._width * this._height);
    for (let at = 0; at < bytes.length; at++)
      bytes[at] = this.getPixel(at % this._width, Math.idiv(at, this._width));
    return bytes;
  }

  /** Whether it is still as it was written in the program. */
  isStatic(): boolean {
    return this.inFlash;
  }

  /** Rises whenever it is drawn on. */
  revision(): number {
    return this.changes;
  }

  /** The pixels, about to be changed. */
  _writable(): Buffer {
    if (this.inFlash) this._data = this._data.slice();
    this.inFlash = false;
    this.changes = (this.changes + 1) & 0x3fffffff;
    return this._data;
  }

  /** Gives every pixel one colour. */
  //% blockId=bitmapFill block="fill $this with $c=colorindexpicker"
  //% group=Drawing weight=100 this.shadow=theScreen c.defl=8
  fill(c: number): void {
    this._writable().fill(0x11 * (c & 15), __paint.HEADER);
  }

  /** Gives one pixel a colour. */
  //% blockId=bitmapSetPixel block="set $this color at x $x y $y to $c=colorindexpicker"
  //% group=Drawing weight=96 this.shadow=theScreen x.defl=80 y.defl=60 c.defl=1
  setPixel(x: number, y: number, c: number): void {
    const at = this.placeOf(x | 0, y | 0);
    if (at) __paint.putPixel(this._writable(), at, c);
  }

  /** The colour of one pixel. Outside the bitmap it is 0. */
  //% blockId=bitmapGetPixel block="$this color at x $x y $y"
  //% group=Drawing weight=92 this.shadow=theScreen x.defl=80 y.defl=60
  getPixel(x: number, y: number): number {
    const at = this.placeOf(x | 0, y | 0);
    return at ? __paint.pixelAt(this._data, at) : 0;
  }

  /** Joins two points with a straight line. */
  //% blockId=bitmapDrawLine block="draw line in $this from x $x0 y $y0 to x $x1 y $y1 $c=colorindexpicker"
  //% group=Drawing weight=88 inlineInputMode=inline this.shadow=theScreen
  //% x0.defl=0 y0.defl=0 x1.defl=159 y1.defl=119 c.defl=1
  drawLine(x0: number, y0: number, x1: number, y1: number, c: color): void {
    helpers.imageDrawLine(this, x0, y0, x1, y1, c);
  }

  /** Draws the outline of a rectangle. */
  //% blockId=bitmapDrawRect block="draw rectangle in $this at x $x y $y width $w height $h $c=colorindexpicker"
  //% group=Drawing weight=84 inlineInputMode=inline this.shadow=theScreen
  //% x.defl=0 y.defl=0 w.defl=79 h.defl=59 c.defl=1
  drawRect(x: number, y: number, w: number, h: number, c: color): void {
    helpers.imageDrawRect(this, x, y, w, h, c);
  }

  /** Draws a solid rectangle. */
  //% blockId=bitmapFillRect block="fill rectangle in $this at x $x y $y width $w height $h $c=colorindexpicker"
  //% group=Drawing weight=80 inlineInputMode=inline this.shadow=theScreen
  //% x.defl=0 y.defl=0 w.defl=79 h.defl=59 c.defl=1
  fillRect(x: number, y: number, w: number, h: number, c: color): void {
    helpers.imageFillRect(this, x, y, w, h, c);
  }

  /** Draws the outline of a circle, around its centre. */
  //% blockId=bitmapDrawCircle block="draw circle in $this at cx $cx cy $cy radius $r $c"
  //% group=Drawing weight=78 inlineInputMode=inline this.shadow=theScreen
  //% cx.defl=80 cy.defl=60 r.defl=10 c.shadow=colorindexpicker c.defl=1
  drawCircle(cx: number, cy: number, r: number, c: color): void {
    helpers.imageDrawCircle(this, cx, cy, r, c);
  }

  /** Draws a solid circle, around its centre. */
  //% blockId=bitmapFillCircle block="fill circle in $this at cx $cx cy $cy radius $r $c"
  //% group=Drawing weight=77 inlineInputMode=inline this.shadow=theScreen
  //% cx.defl=80 cy.defl=60 r.defl=10 c.shadow=colorindexpicker c.defl=1
  fillCircle(cx: number, cy: number, r: number, c: color): void {
    helpers.imageFillCircle(this, cx, cy, r, c);
  }

  /** Draws a solid triangle. */
  fillTriangle(x0: number, y0: number, x1: number, y1: number, x2: number, y2: number, col: number): void {
    helpers.imageFillTriangle(this, x0, y0, x1, y1, x2, y2, col);
  }

  /** Draws a solid shape of four corners. Each column is filled from its highest edge to its lowest. */
  fillPolygon4(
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
    helpers.imageFillPolygon4(this, x0, y0, x1, y1, x2, y2, x3, y3, col);
  }

  /** Copies another bitmap onto this one, its transparent pixels too. */
  //% blockId=bitmapDrawBitmap block="draw $from in $this at x $x y $y"
  //% group=Drawing weight=76 inlineInputMode=inline this.shadow=theScreen from.shadow=variables_get from.defl=bitmap
  drawBitmap(from: Bitmap, x: number, y: number): void {
    this.draw(__paint.Mode.Copy, from, x, y);
  }

  /** Lays another bitmap over this one, which shows through its transparent pixels. */
  //% blockId=bitmapDrawTransparentBitmap block="draw $from transparent in $this at x $x y $y"
  //% group=Drawing weight=74 inlineInputMode=inline this.shadow=theScreen from.shadow=variables_get from.defl=bitmap
  drawTransparentBitmap(from: Bitmap, x: number, y: number): void {
    this.draw(__paint.Mode.Overlay, from, x, y);
  }

  /** Draws a picture of one bit a pixel in a colour. */
  drawIcon(icon: Buffer, x: number, y: number, c: color): void {
    helpers.imageDrawIcon(this, icon, x, y, c);
  }

  /** Stretches a rectangle of `src` onto a rectangle of this bitmap. With `check`, tells whether they would touch. */
  blit(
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
    return helpers.imageBlit(this, xDst, yDst, wDst, hDst, src, xSrc, ySrc, wSrc, hSrc, transparent, check);
  }

  /** Stretches one column of a square bitmap to `fromH` pixels. */
  blitRow(dstX: number, dstY: number, from: Bitmap, fromX: number, fromH: number): void {
    helpers.imageBlitRow(this, dstX, dstY, from, fromX, fromH);
  }

  /** Takes all the pixels of a bitmap of the same size. Any other is ignored. */
  copyFrom(from: Bitmap): void {
    if (this.isShapedLike(from)) __paint.copy(this._writable(), from._data);
  }

  /** Whether a pixel of `other`, placed at x and y, would cover one of this bitmap's. Transparent ones do not count. */
  overlapsWith(other: Bitmap, x: number, y: number): boolean {
    const job = __paint.job;
    return (
      job.aim(__paint.Mode.Touch, this, x | 0, y | 0, other._width, other._height) &&
      job.from(other, this._data)
    );
  }

  /** Whether both have the same size and the same pixels. */
  //% blockId=bitmapEquals block="$this is equal to bitmap $other"
  //% group=Compare this.shadow=variables_get this.defl=bitmap other.shadow=variables_get other.defl=bitmap2
  equals(other: Bitmap): boolean {
    if (!other || !this.isShapedLike(other)) return false;
    const job = __paint.job;
    return !(
      job.aim(__paint.Mode.Differ, this, 0, 0, this._width, this._height) && job.from(other, this._data)
    );
  }

  /** Swaps left and right. */
  //% blockId=bitmapFlipX block="flip $this horizontally"
  //% group=Transformations weight=72 this.shadow=theScreen
  flipX(): void {
    this.sample(this.clone(), -__paint.ONE, __paint.ONE);
  }

  /** Swaps top and bottom. */
  //% blockId=bitmapFlipY block="flip $this vertically"
  //% group=Transformations weight=68 this.shadow=theScreen
  flipY(): void {
    this.sample(this.clone(), __paint.ONE, -__paint.ONE);
  }

  /** Moves the picture right and down. What comes in at the edges is transparent. */
  //% blockId=bitmapScroll block="scroll $this by x $dx y $dy"
  //% group=Transformations weight=64 this.shadow=theScreen dy.defl=1
  scroll(dx: number, dy: number): void {
    if (dy | 0) {
      const before = this.clone();
      this.fill(0);
      this.drawBitmap(before, dx, dy);
    } else {
      const columns = Math.clamp(-this._width, this._width, dx | 0);
      if (Math.abs(columns) === this._width) this.fill(0);
      else this._writable().shift(-columns * this._stride, __paint.HEADER, this._width * this._stride);
    }
  }

  /** Gives every pixel of one colour another. */
  //% blockId=bitmapReplace block="change color in $this from $from=colorindexpicker to $to=colorindexpicker"
  //% group=Transformations weight=60 this.shadow=theScreen
  replace(from: number, to: number): void {
    const colorMap = hex`000102030405060708090a0b0c0d0e0f`.slice();
    if (from >= 0 && from < 16) colorMap[from | 0] = to & 15;
    this.mapRect(0, 0, this._width, this._height, colorMap);
  }

  /** Replaces each colour in a rectangle with its entry in a table of 16. */
  mapRect(x: number, y: number, w: number, h: number, colorMap: Buffer): void {
    helpers.imageMapRect(this, x, y, w, h, colorMap);
  }

  /** A copy, which can be changed by itself. */
  //% blockId=bitmapClone block="clone $this"
  //% group=Create weight=40 this.shadow=variables_get this.defl=bitmap
  clone(): Bitmap {
    return new Bitmap(this.inFlash ? this._data : this._data.slice(), this._mono);
  }

  /** A copy whose rows are this one's columns. */
  transposed(): Bitmap {
    const result = this.blank(this._height, this._width);
    for (let x = 0; x < this._width; x++) {
      for (let y = 0; y < this._height; y++) result.setPixel(y, x, this.getPixel(x, y));
    }
    return result;
  }

  /** A copy turned clockwise by 90, 180, 270, -90 or -180 degrees. Null for any other angle. */
  rotated(deg: number): Bitmap {
    return helpers.imageRotated(this, deg);
  }

  /** A copy twice as wide. */
  doubledX(): Bitmap {
    return this.enlarged(2, 1);
  }

  /** A copy twice as high. */
  doubledY(): Bitmap {
    return this.enlarged(1, 2);
  }

  /** A copy twice as wide and high. */
  doubled(): Bitmap {
    return this.enlarged(2, 2);
  }

  /** Fills `dst` with a byte for each pixel, column by column from `x`. */
  getRows(x: number, dst: Buffer): void {
    const count = this.pixelsFrom(x | 0, dst);
    for (let at = 0; at < count; at++)
      dst[at] = this.getPixel((x | 0) + Math.idiv(at, this._height), at % this._height);
  }

  /** Takes a pixel from each byte of `src`, column by column from `x`. */
  setRows(x: number, src: Buffer): void {
    const count = this.pixelsFrom(x | 0, src);
    for (let at = 0; at < count; at++)
      this.setPixel((x | 0) + Math.idiv(at, this._height), at % this._height, src[at]);
  }

  /** Counted in pixels from the buffer's start. 0 outside the bitmap. */
  private placeOf(x: number, y: number): number {
    if (x < 0 || y < 0 || x >= this._width || y >= this._height) return 0;
    return ((__paint.HEADER + x * this._stride) << 1) + y;
  }

  private pixelsFrom(x: number, bytes: Buffer): number {
    return x < 0 ? 0 : Math.min(bytes.length, (this._width - x) * this._height);
  }

  private isShapedLike(other: Bitmap): boolean {
    return this._width === other._width && this._height === other._height && this._mono === other._mono;
  }

  private draw(mode: __paint.Mode, from: Bitmap, x: number, y: number): void {
    if (mode === __paint.Mode.Copy && x === 0 && y === 0 && this.isShapedLike(from)) {
      this.copyFrom(from);
      return;
    }
    const source = from === this ? this.clone() : from;
    if (__paint.job.aim(mode, this, x | 0, y | 0, source._width, source._height))
      __paint.job.from(source, this._writable());
  }

  /** Fills this bitmap from `source`, moving by these steps in it. A negative step starts from the far side. */
  private sample(source: Bitmap, columnStep: number, rowStep: number): void {
    const job = __paint.job;
    if (!job.aim(__paint.Mode.Copy, this, 0, 0, this._width, this._height)) return;
    job.columnStep = columnStep;
    job.rowStep = rowStep;
    if (columnStep < 0) job.column = (source._width - 1) << 16;
    if (rowStep < 0) job.row = (source._height - 1) << 16;
    job.from(source, this._writable());
  }

  private blank(width: number, height: number): Bitmap {
    const result = bitmaps.create(width, height);
    result._mono = this._mono;
    return result;
  }

  private enlarged(across: number, down: number): Bitmap {
    const result = this.blank(this._width * across, this._height * down);
    result.sample(this, Math.idiv(__paint.ONE, across), Math.idiv(__paint.ONE, down));
    return result;
  }
}

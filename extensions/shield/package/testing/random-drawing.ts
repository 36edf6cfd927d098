// A MakeCode program. It draws with seeded random arguments, and prints a checksum of the result of each call.
let trace = "";

function noted(value: number): number {
  trace += ` ${value}`;
  return value;
}

/** Mostly near the bitmap, sometimes far from it or between two pixels. */
function place(): number {
  const kind = pick(0, 19);
  if (kind === 0) return noted(pick(-400, 400));
  if (kind === 1) return noted(pick(-40, 120) / 4);
  if (kind === 2 && pick(0, 4) === 0) return noted(pick(-32000, 32000));
  return noted(pick(-8, 26));
}

const ink = () => noted(pick(0, 15));

function noise(width: number, height: number): Bitmap {
  const result = bitmaps.create(noted(width), noted(height));
  const emptiness = pick(0, 60);
  const bytes = Buffer.create(width * height);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Math.max(0, pick(-emptiness, 15));
  result.setRows(0, bytes);
  return result;
}

const sprite = () => noise(pick(1, 11), pick(1, 11));

function square(): Bitmap {
  const side = pick(1, 11);
  return noise(side, side);
}

function icon(): Buffer {
  const width = pick(1, 10);
  const height = pick(1, 18);
  const legacy = pick(0, 3) === 0;
  const header = legacy ? [0xe1, width, height, 0] : [0x87, 1, width, 0, height, 0, 0, 0];
  return Buffer.fromArray(header).concat(randomBytes(width * ((height + 7) >> 3), 255));
}

function checksum(bitmap: Bitmap): string {
  if (!bitmap) return "null";
  let sum = 0;
  for (let x = 0; x < bitmap.width; x++) {
    for (let y = 0; y < bitmap.height; y++) sum = (sum * 31 + bitmap.getPixel(x, y)) % 16777213;
  }
  return `${bitmap.width}x${bitmap.height}${bitmap.isMono ? " mono" : ""} ${sum}`;
}

function check(name: string, operation: (target: Bitmap) => void): void {
  for (let round = 0; round < ROUNDS; round++) {
    trace = "";
    const target = noise(pick(1, 20), pick(1, 20));
    operation(target);
    serial.writeString(`${name}${trace}: ${checksum(target)}\n`);
  }
}

function gives(name: string, operation: (target: Bitmap) => string): void {
  check(name, (target) => {
    const result = operation(target);
    trace += ` gives ${result}`;
  });
}

check("fill", (b) => b.fill(ink()));
check("setPixel", (b) => b.setPixel(place(), place(), ink()));
gives("getPixel", (b) => `${b.getPixel(place(), place())}`);
check("fillRect", (b) => b.fillRect(place(), place(), place(), place(), ink()));
check("drawRect", (b) => b.drawRect(place(), place(), place(), place(), ink()));
check("drawLine", (b) => b.drawLine(place(), place(), place(), place(), ink()));
check("drawCircle", (b) => b.drawCircle(place(), place(), noted(pick(-2, 30)), ink()));
check("fillCircle", (b) => b.fillCircle(place(), place(), noted(pick(-2, 30)), ink()));
// MakeCode's board and simulator differ over corners beyond 30,000.
const corner = () => Math.clamp(-30000, 30000, place());
check("fillTriangle", (b) =>
  b.fillTriangle(corner(), corner(), corner(), corner(), corner(), corner(), ink()),
);
check("fillPolygon4", (b) =>
  b.fillPolygon4(corner(), corner(), corner(), corner(), corner(), corner(), corner(), corner(), ink()),
);
check("drawBitmap", (b) => b.drawBitmap(sprite(), place(), place()));
check("drawTransparentBitmap", (b) => b.drawTransparentBitmap(sprite(), place(), place()));
// A board draws these eight rows at a time.
const tall = () => noise(pick(1, 3), pick(8, 27));
check("drawBitmap, tall", (b) => b.drawBitmap(tall(), pick(-1, 2), noted(pick(-18, 12))));
check("drawTransparentBitmap, tall", (b) =>
  b.drawTransparentBitmap(tall(), pick(-1, 2), noted(pick(-18, 12))),
);
gives("overlapsWith", (b) => `${b.overlapsWith(sprite(), place(), place())}`);
check("drawIcon", (b) => {
  const bits = icon();
  const x = place();
  const y = place();
  const c = ink();
  // MakeCode's simulator ignores an icon in the older format.
  if (bits[0] === 0x87) b.drawIcon(bits, x, y, c);
});
gives("ofBuffer", () => checksum(bitmaps.ofBuffer(icon())));
gives("doubledIcon", () => bitmaps.doubledIcon(icon()).toHex());
const near = () => noted(pick(-3, 12));
check("blit", (b) =>
  b.blit(near(), near(), place(), place(), sprite(), near(), near(), near(), near(), pick(0, 1) === 0, false),
);
gives(
  "blit, to check",
  (b) => `${b.blit(near(), near(), place(), place(), sprite(), near(), near(), near(), near(), true, true)}`,
);
check("blitRow", (b) => {
  const from = square();
  b.blitRow(place(), place(), from, noted(pick(-1, from.width - 1)), place());
});
// Off the bitmap, MakeCode's simulator maps the nearest edge, and its board nothing.
check("mapRect", (b) => {
  const x = pick(-8, b.width - 1);
  const y = pick(-8, b.height - 1);
  helpers.imageMapRect(
    b,
    x,
    y,
    pick(1, 30) + Math.max(0, -x),
    pick(1, 30) + Math.max(0, -y),
    randomBytes(16, 15),
  );
});
check("copyFrom", (b) => b.copyFrom(noise(b.width, b.height + pick(0, 1))));
check("flipX", (b) => b.flipX());
check("flipY", (b) => b.flipY());
check("scroll", (b) => b.scroll(pick(0, 2) ? place() : 0, pick(0, 1) ? place() : 0));
check("replace", (b) => b.replace(noted(pick(-1, 16)), ink()));
gives("clone", (b) => {
  const copy = b.clone();
  b.fill(1);
  return checksum(copy);
});
// MakeCode garbles any but a square.
gives("transposed", () => checksum(square().transposed()));
gives("rotated", () => checksum(square().rotated(noted(90 * pick(-3, 4)))));
gives("doubledX", (b) => checksum(b.doubledX()));
gives("doubledY", (b) => checksum(b.doubledY()));
gives("doubled", (b) => checksum(b.doubled()));
gives("getRows", (b) => {
  const bytes = randomBytes(pick(0, 40), 255);
  b.getRows(place(), bytes);
  return bytes.toHex();
});
check("setRows", (b) => b.setRows(place(), randomBytes(pick(0, 40), 15)));
gives("concatY", (b) => checksum(bitmaps.concatY([sprite(), b, sprite()])));
gives("repeatY", () => checksum(bitmaps.repeatY(pick(-1, 3), sprite())));
gives("__buffer", (b) => `${b.__buffer.hash(16)}`);
serial.writeString("done\n");

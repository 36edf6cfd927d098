// A MakeCode program for a board. It hands the assembly jobs that no drawing would, and counts the bytes that change
// in and around the target. wild-jobs.asm passes off the middle of `arena` as that Buffer.
const HEADER_AT = 64;
const BYTES_AT = HEADER_AT + 8;
const FILLER = 0xa5;
const arena = Buffer.create(256);
const source = randomBytes(256, 255);

//% shim=paintInArena
function paint(job: __paint.Job, arena: Buffer, source: Buffer): void {
  return;
}

//% shim=expandInArena
function expand(arena: Buffer, picture: Buffer, at: number): void {
  return;
}

//% shim=copyInArena
function copy(arena: Buffer, source: Buffer): void {
  return;
}

const EXTREMES = [0.5, -0.5, NaN, undefined, 0x3fffffff, -0x40000000, 0x7fffffff, -0x80000000];
const wild = (low: number, high: number) =>
  pick(0, 9) ? pick(low, high) : EXTREMES[pick(0, EXTREMES.length - 1)];

function check(name: string, write: () => void): void {
  let inside = 0;
  let outside = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const length = pick(0, 60);
    arena.fill(FILLER);
    arena.setNumber(NumberFormat.UInt32LE, HEADER_AT + 4, length);
    const before = arena.slice();
    write();
    const written = arena.slice(BYTES_AT, length);
    if (written.toHex() !== before.slice(BYTES_AT, length).toHex()) inside++;
    before.write(BYTES_AT, written);
    if (before.toHex() !== arena.toHex()) outside++;
  }
  serial.writeLine(`${name}: inside ${inside > ROUNDS / 20}, outside ${outside}`);
}

check("paint", () => {
  const job = new __paint.Job();
  job.mode = wild(-1, 8);
  job.columns = pick(-2, 12);
  job.rows = wild(-4, 40);
  job.targetAt = wild(-20, 100);
  job.targetStride = wild(-30, 30);
  job.color = wild(-20, 40);
  job.sourceAt = pick(0, 8);
  job.sourceStride = pick(0, 8);
  job.column = job.row = 0;
  job.columnStep = job.rowStep = pick(0, 2) * __paint.ONE;
  paint(job, arena, source);
});
check("words", () => {
  const job = new __paint.Job();
  job.mode = pick(0, 1);
  job.columns = wild(-1, 5);
  job.rows = wild(-2, 24);
  job.targetAt = wild(-10, 70);
  job.targetStride = 8 * wild(1, 3);
  job.sourceAt = job.sourceStride = 8;
  job.column = job.row = 0;
  job.columnStep = job.rowStep = __paint.ONE;
  paint(job, arena, source);
});
check("copy", () => copy(arena, source.slice(0, pick(0, 80))));
check("expand", () => expand(arena, source.slice(0, pick(0, 40)), pick(-10, 50)));
serial.writeLine("done");

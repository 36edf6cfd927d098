/**
 * IEEE 754 arithmetic as the manual's pseudocode has it (FPAdd, FPRound and so on), with its NaNs, rounding modes
 * and exception flags. Operands and results are bits. Each result is worked out in a double, then rounded once.
 */
import { FPSCR, type Fpu } from "../fpu.js";

/** The rounding modes, by their numbers in FPSCR. */
export const ROUND = { NEAREST: 0, UP: 1, DOWN: 2, TO_ZERO: 3 };

/** The sign bit of a float. */
export const SIGN = 1 << 31;
const EXPONENT = 0x7f800000;
const QUIET = 1 << 22;
const DEFAULT_NAN = EXPONENT | QUIET;

interface Format {
  fractionBits: number;
  smallestNormal: number;
  largest: number;
}
const SINGLE: Format = { fractionBits: 23, smallestNormal: 2 ** -126, largest: 2 ** 128 - 2 ** 104 };
const HALF: Format = { fractionBits: 10, smallestNormal: 2 ** -14, largest: 65504 };
/** It has no infinities or NaNs, and so one more exponent. */
const ALTERNATIVE_HALF: Format = { ...HALF, largest: 131008 };

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);
const double = new DataView(new ArrayBuffer(8));

const isNan = (bits: number): boolean => (bits & ~SIGN) > EXPONENT;
const isSignalling = (bits: number): boolean => isNan(bits) && (bits & QUIET) === 0;
const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

function pack(value: number): number {
  single[0] = value;
  return singleBits[0]!;
}

/** FPUnpack. */
function unpack(fpu: Fpu, bits: number): number {
  if ((bits & EXPONENT) === 0 && fpu.control & FPSCR.FLUSH_TO_ZERO && bits & ~SIGN) {
    fpu.status |= FPSCR.INPUT_DENORMAL;
    bits &= SIGN;
  }
  singleBits[0] = bits;
  return single[0]!;
}

function invalid(fpu: Fpu): number {
  fpu.status |= FPSCR.INVALID;
  return DEFAULT_NAN;
}

/** FPProcessNaNs: the first signalling NaN, or else the first quiet one. With none, the operation was invalid. */
function nanResult(fpu: Fpu, ...operands: number[]): number {
  const nan = operands.find(isSignalling) ?? operands.find(isNan);
  if (nan === undefined) return invalid(fpu);
  if (isSignalling(nan)) fpu.status |= FPSCR.INVALID;
  return fpu.control & FPSCR.DEFAULT_NAN ? DEFAULT_NAN : nan | QUIET;
}

function roundToInteger(value: number, mode: number): number {
  if (mode === ROUND.UP) return Math.ceil(value);
  if (mode === ROUND.DOWN) return Math.floor(value);
  if (mode === ROUND.TO_ZERO) return Math.trunc(value);
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function exponentOf(value: number): number {
  double.setFloat64(0, value);
  return ((double.getUint16(0) >> 4) & 0x7ff) - 1023;
}

/** Rounds to the format's precision, with no upper bound on the exponent. */
function quantize(value: number, format: Format, mode: number): number {
  const unit = 2 ** (exponentOf(Math.max(Math.abs(value), format.smallestNormal)) - format.fractionBits);
  return Math.sign(value) * Math.abs(roundToInteger(value / unit, mode)) * unit;
}

/** FPRound, for any format and mode. */
function roundTo(fpu: Fpu, value: number, format: Format): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const mode = fpu.roundingMode;
  const rounded = quantize(value, format, mode);
  if (Math.abs(rounded) > format.largest) {
    fpu.status |= FPSCR.OVERFLOW | FPSCR.INEXACT;
    const toInfinity = mode === ROUND.NEAREST || mode === (value > 0 ? ROUND.UP : ROUND.DOWN);
    return Math.sign(value) * (toInfinity ? Infinity : format.largest);
  }
  if (rounded !== value)
    fpu.status |= FPSCR.INEXACT | (Math.abs(value) < format.smallestNormal ? FPSCR.UNDERFLOW : 0);
  return rounded;
}

/** FPRound to single precision. JavaScript itself does the usual case. */
export function round(fpu: Fpu, value: number): number {
  const size = Math.abs(value);
  if (size >= SINGLE.smallestNormal && size <= SINGLE.largest && fpu.roundingMode === ROUND.NEAREST) {
    if (Math.fround(value) !== value) fpu.status |= FPSCR.INEXACT;
    return pack(value);
  }
  if (size > 0 && size < SINGLE.smallestNormal && fpu.control & FPSCR.FLUSH_TO_ZERO) {
    fpu.status |= FPSCR.UNDERFLOW;
    return value < 0 ? SIGN : 0;
  }
  return pack(roundTo(fpu, value, SINGLE));
}

/** A sum that does not fit a double is rounded to odd, so that rounding it again is as good as rounding once. */
function sum(fpu: Fpu, a: number, b: number): number {
  const total = a + b;
  if (total === 0) return fpu.roundingMode === ROUND.DOWN && (isNegative(a) || isNegative(b)) ? -0 : total;
  const fromB = total - a;
  const error = a - (total - fromB) + (b - fromB);
  if (error === 0 || !Number.isFinite(total)) return total;
  double.setFloat64(0, total);
  const bits = double.getBigUint64(0);
  double.setBigUint64(0, (error > 0 === total > 0 ? bits : bits - 1n) | 1n);
  return double.getFloat64(0);
}

/** Adds two floats. Here and below, floats are given and returned as their bits. */
export function add(fpu: Fpu, a: number, b: number): number {
  const result = sum(fpu, unpack(fpu, a), unpack(fpu, b));
  return Number.isNaN(result) ? nanResult(fpu, a, b) : round(fpu, result);
}

/** Subtracts the second float from the first. */
export function subtract(fpu: Fpu, a: number, b: number): number {
  const result = sum(fpu, unpack(fpu, a), -unpack(fpu, b));
  return Number.isNaN(result) ? nanResult(fpu, a, b) : round(fpu, result);
}

/** Multiplies two floats. */
export function multiply(fpu: Fpu, a: number, b: number): number {
  const result = unpack(fpu, a) * unpack(fpu, b);
  return Number.isNaN(result) ? nanResult(fpu, a, b) : round(fpu, result);
}

/** Divides the first float by the second, and notes a division by zero. */
export function divide(fpu: Fpu, a: number, b: number): number {
  const dividend = unpack(fpu, a);
  const divisor = unpack(fpu, b);
  const result = dividend / divisor;
  if (Number.isNaN(result)) return nanResult(fpu, a, b);
  if (divisor === 0 && Number.isFinite(dividend)) fpu.status |= FPSCR.DIVIDED_BY_ZERO;
  return round(fpu, result);
}

/** The square root of a float. */
export function squareRoot(fpu: Fpu, a: number): number {
  const result = Math.sqrt(unpack(fpu, a));
  return Number.isNaN(result) ? nanResult(fpu, a) : round(fpu, result);
}

/** FPMulAdd: `addend + a * b`, rounded once. */
export function fusedMultiplyAdd(fpu: Fpu, addend: number, a: number, b: number): number {
  const product = unpack(fpu, a) * unpack(fpu, b);
  const result = sum(fpu, unpack(fpu, addend), product);
  if (!Number.isNaN(result)) return round(fpu, result);
  const isInfinityTimesZero = Number.isNaN(product) && !isNan(a) && !isNan(b);
  return isInfinityTimesZero && !isSignalling(addend) ? invalid(fpu) : nanResult(fpu, addend, a, b);
}

/** FPCompare. Returns N, Z, C and V as four bits. */
export function compare(fpu: Fpu, a: number, b: number, anyNanIsInvalid: boolean): number {
  const left = unpack(fpu, a);
  const right = unpack(fpu, b);
  if (left === right) return 0b0110;
  if (left < right) return 0b1000;
  if (left > right) return 0b0010;
  if (anyNanIsInvalid || isSignalling(a) || isSignalling(b)) fpu.status |= FPSCR.INVALID;
  return 0b0011;
}

/** An integer with `scale` to the unit, from `least` to `most`. */
export interface FixedFormat {
  scale: number;
  least: number;
  most: number;
}

/** The scale and the range of a fixed-point number. */
export function fixedFormat(size: number, fractionBits: number, signed: boolean): FixedFormat {
  const least = signed ? -(2 ** (size - 1)) : 0;
  return { scale: 2 ** fractionBits, least, most: least + 2 ** size - 1 };
}

/** FPToFixed. */
export function toFixed(fpu: Fpu, bits: number, format: FixedFormat, mode: number): number {
  const value = unpack(fpu, bits) * format.scale;
  const rounded = roundToInteger(value, mode);
  const result = Number.isNaN(rounded) ? 0 : Math.min(format.most, Math.max(format.least, rounded));
  if (result !== rounded) fpu.status |= FPSCR.INVALID;
  else if (result !== value) fpu.status |= FPSCR.INEXACT;
  return result | 0;
}

/** FixedToFP for fixed-point numbers, which round to nearest in every mode. */
export function fromFixed(fpu: Fpu, value: number): number {
  if (Math.fround(value) !== value) fpu.status |= FPSCR.INEXACT;
  return pack(value);
}

/** FPHalfToSingle. */
export function fromHalf(fpu: Fpu, half: number): number {
  const sign = (half << 16) & SIGN;
  const exponent = (half >> 10) & 31;
  const fraction = half & 0x3ff;
  if (exponent === 31 && !(fpu.control & FPSCR.ALTERNATIVE_HALF))
    return fraction ? nanResult(fpu, sign | EXPONENT | (fraction << 13)) : sign | EXPONENT;
  return sign | pack(exponent ? (0x400 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** FPSingleToHalf. */
export function toHalf(fpu: Fpu, bits: number): number {
  const value = unpack(fpu, bits);
  const sign = (bits >>> 16) & 0x8000;
  const format = fpu.control & FPSCR.ALTERNATIVE_HALF ? ALTERNATIVE_HALF : HALF;
  if (format === ALTERNATIVE_HALF) {
    const fits =
      Number.isFinite(value) && Math.abs(quantize(value, format, fpu.roundingMode)) <= format.largest;
    if (!fits) {
      fpu.status |= FPSCR.INVALID;
      return isNan(bits) ? sign : sign | 0x7fff;
    }
  }
  if (isNan(bits)) {
    const nan = nanResult(fpu, bits);
    return ((nan >>> 16) & 0x8000) | 0x7c00 | ((nan >> 13) & 0x3ff);
  }
  const size = Math.abs(roundTo(fpu, value, format));
  if (size === Infinity) return sign | 0x7c00;
  const exponent = exponentOf(Math.max(size, format.smallestNormal));
  return sign | (((exponent + 14) << 10) + size * 2 ** (10 - exponent));
}

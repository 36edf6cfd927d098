const bit = (bits, place) => (bits >>> place) & 1;
const nibble = (bits, place) => (bits >>> place) & 15;
const isSpOrPc = (register) => register === 13 || register === 15;
const count = (list) => list.toString(2).replaceAll("0", "").length;

export function matches(bits, diagram) {
  const symbols = [...diagram.replaceAll(" ", "")];
  return symbols.every((symbol, index) => symbol === "." || +symbol === bit(bits, 31 - index));
}

function narrow(bits) {
  const list = bits & 255;
  if (bits >> 12 === 0xc) return list === 0 || (!bit(bits, 11) && bit(list, (bits >> 8) & 7) === 1);
  if ((bits & 0xf600) === 0xb400) return (bits & 0x1ff) === 0;
  if (bits >> 8 === 0x47) return (bits & 7) !== 0 || nibble(bits, 3) === 15;
  // ADD or MOV may give SP low bits.
  if ((bits & 0xfd87) === 0x4485) return true;
  if (bits >> 8 === 0x45) return (bits & 0x87) === 0x87 || nibble(bits, 3) === 15;
  return false;
}

/** Whether the manual leaves these bits UNPREDICTABLE, so that two right cores may differ. It errs towards yes. */
export function isUnpredictable(bits) {
  if (bits >>> 16 === 0) return narrow(bits);
  const [n, t, d, m] = [16, 12, 8, 0].map((place) => nibble(bits, place));
  const is = (diagram) => matches(bits, diagram);
  const writesBack = bit(bits, 21) === 1;
  const lsb = ((bits >> 10) & 28) | ((bits >> 6) & 3);

  if (is("1110100 ..0")) {
    const list = bits & 0xffff;
    const badTop = bit(bits, 20) ? list >> 14 === 3 : bit(list, 15) === 1;
    return n === 15 || count(list) < 2 || bit(list, 13) === 1 || badTop || (writesBack && bit(list, n) === 1);
  }
  if (is("1110100 0110 1 .... .... .... 000")) return n === 13 || isSpOrPc(m) || t !== 15 || d !== 0;
  if (is("1110100 0.10")) {
    const status = bit(bits, 23) ? m : d;
    const isFilled = bit(bits, 23) === 0 || d === 15;
    const badStatus = bit(bits, 20) ? status !== 15 : isSpOrPc(status) || status === n || status === t;
    return n === 15 || isSpOrPc(t) || badStatus || !isFilled;
  }
  if (is("1110100")) {
    const badBase = n === 15 && (writesBack || !bit(bits, 20));
    return isSpOrPc(t) || isSpOrPc(d) || t === d || badBase || (writesBack && (n === t || n === d));
  }
  if (is("1110101") || is("11110.0. ........ 0")) {
    const operation = nibble(bits, 21);
    const compares = bit(bits, 20) && [0, 4, 8, 13].includes(operation);
    const badOperand = !bit(bits, 28) && (isSpOrPc(m) || bit(bits, 15) === 1);
    return d === 13 || (d === 15 && !compares) || (n === 15 && operation >> 1 !== 1) || badOperand;
  }
  if (is("11110011 1011 .... 10.0"))
    return !is("........ .... 1111 ..0. 1111") || (nibble(bits, 4) === 2 && m !== 15);
  if (is("11110.10 ........ 0")) return isSpOrPc(d);
  if (is("11110.11 ........ 0")) {
    const isInsert = is("........ 011");
    const isSaturate16 = is("........ .01") && lsb === 0;
    const badField = isInsert ? (bits & 31) < lsb : is("........ .10") && lsb + (bits & 31) > 31;
    const badZeros = bit(bits, 26) || bit(bits, 5) || (isSaturate16 && bit(bits, 4));
    return isSpOrPc(d) || n === 13 || (n === 15 && !isInsert) || badField || badZeros === 1;
  }
  if (is("1111100")) {
    const isIndexed = !bit(bits, 23) && n !== 15 && bit(bits, 11);
    const isRegister = !bit(bits, 23) && n !== 15 && !bit(bits, 11);
    const badTarget = t === 13 || (t === 15 && (!bit(bits, 20) || (isIndexed && !bit(bits, 22) && d !== 12)));
    return (
      badTarget ||
      (isRegister && isSpOrPc(m)) ||
      (isIndexed && ((bit(bits, 8) && n === t) || (d === 14 && t === 15)))
    );
  }
  if (is("11111010")) {
    const isExtend = is("........ 0... .... .... .... 1");
    const givesRmTwice = is("........ 10.1 .... .... .... 10");
    return (
      isSpOrPc(d) ||
      isSpOrPc(m) ||
      n === 13 ||
      (isExtend ? bit(bits, 6) === 1 : n === 15) ||
      (givesRmTwice && n !== m)
    );
  }
  if (is("11111011")) {
    const isDivide = is("........ 10.1");
    const needsRa = is("........ 0110") || is("........ 0000 .... .... .... 0001");
    const isLong = bit(bits, 23) && !isDivide;
    const badThird = isDivide
      ? t !== 15
      : t === 13 || ((isLong || needsRa) && t === 15) || (isLong && t === d);
    return [n, d, m].some(isSpOrPc) || badThird;
  }
  if (is("11101100 010")) return isSpOrPc(t) || isSpOrPc(n) || t === n || (m === 15 && bit(bits, 5) === 1);
  if (is("1110110")) {
    if (bit(bits, 24) && !writesBack) return n === 15 && !bit(bits, 20);
    const first = bit(bits, 8) ? 32 * bit(bits, 22) + 2 * t : 2 * t + bit(bits, 22);
    const words = bits & 255;
    return n === 15 || words === 0 || first + words > 32 || (bit(bits, 8) && bit(words, 0)) === 1;
  }
  if (is("11101110 ........ ........ ...1"))
    return t === 13 || (t === 15 && !is("........ 1111 0001")) || (bits & 0x6f) !== 0;
  if (is("11101110 1.11 1.1. ........ 01")) return bit(bits, 3) === 1;
  if (is("11101110 1.11 0101 ........ .1")) return (bits & 0x2f) !== 0;
  if (is("11101110 1.11 .... ........ .0")) return (bits & 0xa0) !== 0;
  return false;
}

/** Whether a halfword is an IT instruction, rather than a hint. */
export const isIt = (bits: number): boolean => bits >> 8 === 0xbf && (bits & 15) !== 0;

/** Inside an IT block, only CMP, CMN and TST of the 16-bit instructions change the flags. */
export function setsFlagsOutsideItBlock(first: number): boolean {
  const compares = first >> 11 === 0b00101 || first >> 6 === 0b0100001000 || first >> 7 === 0b010000101;
  return first < 0x4400 && !compares;
}

/** The manual's ITAdvance. */
export const advanceIt = (it: number): number => ((it & 7) === 0 ? 0 : (it & 0xe0) | ((it << 1) & 0x1f));

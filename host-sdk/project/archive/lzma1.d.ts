export function compressString(text: string, mode: number): Uint8Array;
export function decompress(compressed: Uint8Array): Uint8Array;

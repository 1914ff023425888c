const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export const toHex = (bytes: Uint8Array) => Array.from(bytes, (byte) => HEX_PAIRS[byte]).join("");

export const byteAt = (hex: string, index: number) =>
  Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16);

export const fromHex = (hex: string) =>
  Uint8Array.from({ length: hex.length >> 1 }, (_, index) => byteAt(hex, index));

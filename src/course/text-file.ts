/** UTF-16 shows by its byte-order mark, or else by the zero bytes of its Latin letters. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const [even = 0, odd = 0] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  return Math.max(even, odd) * 4 <= sample.length ? 'utf-8' : odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * The text of a file in UTF-8 or UTF-16, with any line ends. Other bytes become U+FFFD, which is refused wherever it
 * matters: a file does not say which code page it is in, and a wrong guess turns λ into a variable.
 */
export const decodeText = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r+\n|\r/g, '\n');

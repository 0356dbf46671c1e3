// The engine's code pages, which are the host's own.

/**
 * @param {string} encoding
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {string | undefined} Nothing, if the bytes are not valid in it.
 */
export function decode(encoding, bytes) {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

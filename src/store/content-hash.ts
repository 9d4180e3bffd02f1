import { createHash } from 'node:crypto';

/** 128 bits of SHA-256, in hex. Arrays of numbers count by their bytes, and anything else as JSON. */
export function contentHash(...parts: unknown[]): string {
  const hash = createHash('sha256');
  for (const part of parts) {
    if (ArrayBuffer.isView(part)) hash.update(`${part.byteLength}:`).update(part as Uint8Array);
    else hash.update(`${JSON.stringify(part)}\n`);
  }
  return hash.digest('hex').slice(0, 32);
}

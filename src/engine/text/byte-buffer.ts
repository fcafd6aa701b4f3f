/** Below this length a loop beats `set`, which needs a subarray to be allocated. */
const SHORT_COPY = 48;
const MAX_GROWTH = 1 << 27;

export class ByteBuffer {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity);
  }

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    // Touching fresh memory is the cost, not reserving it, so it pays to grow in few, large steps.
    const growth = Math.min(this.bytes.length * 7, MAX_GROWTH);
    const grown = new Uint8Array(Math.max(this.length + count, this.bytes.length + growth));
    grown.set(this.view());
    this.bytes = grown;
  }

  push(byte: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  append(source: Uint8Array, from = 0, to = source.length): void {
    this.reserve(to - from);
    const bytes = this.bytes;
    if (to - from > SHORT_COPY) bytes.set(source.subarray(from, to), this.length);
    else for (let at = from, out = this.length; at < to; ) bytes[out++] = source[at++];
    this.length += to - from;
  }

  /** Appends UTF-8. A lone surrogate takes the three bytes that its number would. */
  pushCodePoint(point: number): void {
    if (point < 0x80) {
      this.push(point);
      return;
    }
    const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    this.push(((0xff80 >> trailing) & 0xff) | (point >> (6 * trailing)));
    for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
      this.push(0x80 | ((point >> shift) & 0x3f));
    }
  }

  pushText(text: string): void {
    for (let at = 0; at < text.length; at++) {
      const point = text.codePointAt(at) as number;
      if (point > 0xffff) at++;
      this.pushCodePoint(point);
    }
  }

  /** The content, valid until the next write. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export function concatBytes(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new ByteBuffer(parts.reduce((sum, part) => sum + part.length, 0));
  for (const part of parts) whole.append(part);
  return whole.bytes;
}

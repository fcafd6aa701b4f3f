/* Brings two scalars down to their changes and what is beside those. A string may be hundreds of megabytes, so this goes by bytes. */
import { isContinuation } from "../text/codes.ts";
import { decodeText } from "../text/utf8.ts";

/** What is kept at each end of a long stretch that agrees. */
const MARGIN_BYTES = 200;
/** About the most that is kept of each, and the most of one change. */
const KEPT_BYTES = 8000;
const CHANGE_BYTES = 2000;
/** The texts are in step again where so many bytes agree. */
const ANCHOR_BYTES = 32;

export interface Condensed {
  texts: string[];
  /** For each, the bytes that are left out at the end although they have changes. The text then lacks its last quote. */
  unread: number[];
}

function startOfCharacter(bytes: Uint8Array, byteOffset: number): number {
  let at = byteOffset;
  while (at < bytes.length && isContinuation(bytes[at])) at--;
  return at;
}

function between(bytes: Uint8Array, from: number, to: number): string {
  return decodeText(bytes, startOfCharacter(bytes, from), startOfCharacter(bytes, to));
}

function agreeing(bytes: Uint8Array, from: number, to: number): string {
  if (to - from <= 3 * MARGIN_BYTES) return between(bytes, from, to);
  return `${between(bytes, from, from + MARGIN_BYTES)}…${between(bytes, to - MARGIN_BYTES, to)}`;
}

function countAgreeing(a: Uint8Array, b: Uint8Array, atA: number, atB: number, most: number): number {
  let count = 0;
  while (count < most && atA + count < a.length && a[atA + count] === b[atB + count]) count++;
  return count;
}

/** The lengths of the change with which `a` and `b` start, if it is short. */
function measureChange(a: Uint8Array, b: Uint8Array): number[] | undefined {
  let best: number[] | undefined;
  let cost = Number.POSITIVE_INFINITY;
  for (let inA = 0; inA < Math.min(a.length, CHANGE_BYTES, cost); inA += ANCHOR_BYTES / 2) {
    for (let inB = 0; inB < Math.min(b.length, CHANGE_BYTES); inB++) {
      // In a text that repeats itself, the likeliest place is the one that shifts it least.
      const own = inA + 2 * Math.abs(inA - inB);
      if (own >= cost || a[inA] !== b[inB] || countAgreeing(a, b, inA, inB, ANCHOR_BYTES) < ANCHOR_BYTES) continue;
      [best, cost] = [[inA, inB], own];
    }
  }
  return best;
}

export function condense(a: Uint8Array, b: Uint8Array): Condensed {
  const head = countAgreeing(a, b, 0, 0, b.length);
  let tail = 0;
  while (head + tail < Math.min(a.length, b.length) && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const sides = [a, b].map((bytes) => ({ bytes, at: head, end: bytes.length - tail, text: agreeing(bytes, 0, head) }));
  const rests = (): Uint8Array[] => sides.map(({ bytes, at, end }) => bytes.subarray(at, end));
  const take = (lengths: number[], spell: typeof between): void => {
    for (const [number, side] of sides.entries()) {
      const to = Math.min(side.at + lengths[number], side.end);
      side.text += spell(side.bytes, side.at, to);
      side.at = to;
    }
  };
  while (rests().some(({ length }) => length > CHANGE_BYTES) && sides[0].text.length < KEPT_BYTES) {
    const lengths = measureChange(...(rests() as [Uint8Array, Uint8Array]));
    if (!lengths) break;
    take(lengths, between);
    const [restA, restB] = rests();
    const count = countAgreeing(restA, restB, 0, 0, restB.length);
    take([count, count], agreeing);
  }
  take([CHANGE_BYTES, CHANGE_BYTES], between);
  const unread = rests().map(({ length }) => length);
  const isCut = unread[0] + unread[1] > 0;
  return {
    texts: sides.map(({ bytes, end, text }) => (isCut ? text : text + agreeing(bytes, end, bytes.length))),
    unread,
  };
}

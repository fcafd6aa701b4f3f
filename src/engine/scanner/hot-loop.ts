/*
 * The strict grammar, as one loop that validates, counts and writes.
 *
 * Every scanner shares the two buffers below. Constant buffers let the compiler drop most of the
 * cost of an access, they stay in the processor's cache, and zeros after the input end each inner
 * loop with no test for the end.
 */
import { KB, LIMITS } from "../limits.ts";
import type { Counts } from "../stats.ts";
import * as codes from "../text/codes.ts";
import { characterLength } from "../text/utf8.ts";
import type { ScanSettings } from "./state.ts";
import * as states from "./state.ts";

// An imported name is a live binding that is loaded on each use; a local constant is folded.
const { BACKSLASH, CASE_BIT, COLON, COMMA, CR, DOT, LF, LOWER_E, LOWER_U, MINUS, NINE } = codes;
const { OPEN_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, PLUS, QUOTE, SPACE, TAB, TO_CLOSER, ZERO } = codes;
const { firstFlagged, isDigit, isHexDigit } = codes;
const { AFTER_VALUE, BEFORE_COLON, BEFORE_VALUE, BEFORE_KEY, BEFORE_ITEM, BEFORE_FIRST } = states;
const { BEFORE_ROOT, IN_KEY, IN_STRING, IN_INTEGER, AFTER_INTEGER, IN_FRACTION, IN_EXPONENT } = states;
const MAX_DEPTH = LIMITS.depth;

export const STEP_BYTES = 64 * KB;
/** Words are read and written past the end of a token. */
export const PADDING = 32;
/** A step stops at the first line break past this, since deep nesting multiplies the output. */
const OUTPUT_FULL = 512 * KB;

const source = new Uint8Array(STEP_BYTES + PADDING);
const target = new Uint8Array(OUTPUT_FULL + 2 * STEP_BYTES + MAX_DEPTH * states.MAX_INDENT_WIDTH + PADDING);
const sourceWords = new DataView(source.buffer);
const targetWords = new DataView(target.buffer);
export const buffers = { source, target };

const opens = new Int32Array(MAX_DEPTH + 1);
const commas = new Int32Array(MAX_DEPTH + 1);
const lastCommas = new Int32Array(MAX_DEPTH + 1);
const closes = new Int32Array(MAX_DEPTH + 1);
const closedCommas = new Int32Array(MAX_DEPTH + 1);
/**
 * What the last step saw at each depth, by offsets in the step. The first three are about the container that is open
 * there now, and the others about the one that was open before the step. A record's start counts as a comma at depth 0.
 */
export const trail = { opens, commas, lastCommas, closes, closedCommas };

/* Four bytes as a little-endian word. */
const TRUE = 0x65757274;
const NULL = 0x6c6c756e;
const FALS = 0x736c6166;
const HIGH_BITS = 0x80808080 | 0;

const IS_SHORT_ESCAPE = new Uint8Array(256);
for (const letter of '"\\/bfnrt') IS_SHORT_ESCAPE[letter.charCodeAt(0)] = 1;

/** The loop's variables between steps. Those from `read` on describe the last step alone. */
export interface Registers {
  state: number;
  depth: number;
  /** `closers[d]` closes the container at depth d. */
  closers: Uint8Array;
  roots: number;
  firstByte: number;
  counts: Counts;
  read: number;
  written: number;
  /** The containers up to this depth stayed open. */
  floor: number;
  /** The step stopped for lack of room, not at a byte that it could not take. */
  isFull: boolean;
  /** Bytes that do not start a character, and characters that take two UTF-16 units. */
  continuations: number;
  astrals: number;
  sourceBreaks: number;
  outputBreaks: number;
  /** Characters read before the start of the last source line, or -1. */
  lineStart: number;
}

function writeBreak(at: number, crlf: boolean, width: number, fill: number): number {
  let out = at;
  if (crlf) target[out++] = CR;
  target[out++] = LF;
  const end = out + width;
  do {
    targetWords.setFloat64(out, fill, true);
    targetWords.setFloat64(out + 8, fill, true);
    out += 16;
  } while (out < end);
  return end;
}

/** Returns the new floor. The test is in here so that the compiler has seen it pass, whichever bracket is the first to. */
function noteClose(depth: number, floor: number, at: number): number {
  if (depth > floor) return floor;
  closes[depth] = at;
  closedCommas[depth] = commas[depth];
  return floor - 1;
}

/** Eight copies of a byte, as the number whose one store writes them all. */
function eightfold(byte: number): number {
  target.fill(byte, 0, 8);
  return targetWords.getFloat64(0, true);
}

/**
 * Scans `source[0, end)` into `target`, up to the first piece that it cannot take whole: a fault,
 * or an escape, character or literal that the end cuts short. The caller tells the two apart.
 *
 * It is one long function because its variables must stay in registers; split up, they would live
 * in an object, at half the speed.
 */
export function runLoop(registers: Registers, settings: ScanSettings, end: number, isLast: boolean): void {
  const { closers, counts } = registers;
  const { crlf, records, allowSurrogates } = settings;
  const pretty = !settings.minify;
  const indentWidth = settings.indentWidth | 0;
  const fill = eightfold(settings.indentByte);
  let state = registers.state | 0;
  let depth = registers.depth | 0;
  let closer = closers[depth];
  let floor = depth;
  commas.fill(0, 0, depth + 1);
  let at = 0;
  let out = 0;
  let isFull = false;
  let continuations = 0;
  let astrals = 0;
  let sourceBreaks = 0;
  let outputBreaks = 0;
  let lineStart = -1;
  let keys = 0;
  let strings = 0;
  let numbers = 0;

  scan: for (;;) {
    if (state < IN_KEY) {
      let byte = source[at];
      while (byte <= SPACE) {
        if (byte === SPACE || byte === TAB) {
          at++;
          while (sourceWords.getInt32(at, true) === 0x20202020) at += 4;
        } else if (byte === LF || byte === CR) {
          if (byte === CR && at + 1 === end && !isLast) break scan;
          if (records) {
            if (depth > 0) break scan;
            state = BEFORE_ROOT;
          }
          at += byte === CR && source[at + 1] === LF ? 2 : 1;
          sourceBreaks++;
          lineStart = at - continuations;
        } else break scan;
        byte = source[at];
      }
      if (out > OUTPUT_FULL) {
        isFull = true;
        break;
      }

      if (state === AFTER_VALUE) {
        if (byte === COMMA && depth > 0) {
          state = closer === CLOSE_OBJECT ? BEFORE_KEY : BEFORE_ITEM;
          commas[depth]++;
          lastCommas[depth] = at;
          target[out++] = COMMA;
          if (pretty) {
            out = writeBreak(out, crlf, depth * indentWidth, fill);
            outputBreaks++;
          }
          byte = source[++at];
          if (byte <= SPACE) continue;
        } else if (byte === closer) {
          floor = noteClose(depth, floor, at);
          closer = closers[--depth];
          if (pretty) {
            out = writeBreak(out, crlf, depth * indentWidth, fill);
            outputBreaks++;
          }
          target[out++] = byte;
          at++;
          continue;
        } else break;
      } else if (state === BEFORE_COLON) {
        if (byte !== COLON) break;
        target[out++] = COLON;
        if (pretty) target[out++] = SPACE;
        state = BEFORE_VALUE;
        byte = source[++at];
        if (byte <= SPACE) continue;
      } else if (state === BEFORE_FIRST) {
        if (byte === closer) {
          floor = noteClose(depth, floor, at);
          closer = closers[--depth];
          target[out++] = byte;
          at++;
          state = AFTER_VALUE;
          continue;
        }
        state = closer === CLOSE_OBJECT ? BEFORE_KEY : BEFORE_ITEM;
        if (pretty) {
          out = writeBreak(out, crlf, depth * indentWidth, fill);
          outputBreaks++;
        }
      } else if (state === BEFORE_ROOT) {
        if (registers.roots++ === 0) registers.firstByte = byte;
        else {
          commas[0]++;
          lastCommas[0] = at - 1;
          out = writeBreak(out, crlf, 0, fill);
          outputBreaks++;
        }
        state = BEFORE_VALUE;
      }

      if (byte === QUOTE) {
        target[out++] = QUOTE;
        at++;
        if (state === BEFORE_KEY) {
          keys++;
          state = IN_KEY;
        } else {
          strings++;
          state = IN_STRING;
        }
      } else if (state === BEFORE_KEY) {
        break;
      } else if (byte <= NINE) {
        if (byte === MINUS) {
          byte = source[at + 1];
          if (!isDigit(byte)) break;
          target[out++] = MINUS;
          at++;
        } else if (byte < ZERO) break;
        target[out++] = byte;
        at++;
        numbers++;
        state = byte === ZERO ? AFTER_INTEGER : IN_INTEGER;
      } else if ((byte | CASE_BIT) === OPEN_OBJECT) {
        if (depth === MAX_DEPTH) break;
        closer = byte + TO_CLOSER;
        closers[++depth] = closer;
        opens[depth] = at;
        commas[depth] = 0;
        if (depth > counts.maxDepth) counts.maxDepth = depth;
        if (byte === OPEN_ARRAY) counts.arrays++;
        else counts.objects++;
        target[out++] = byte;
        at++;
        state = BEFORE_FIRST;
        continue;
      } else {
        const word = sourceWords.getInt32(at, true);
        let length = 4;
        if (word === NULL) counts.nulls++;
        else if (word === TRUE) counts.booleans++;
        else if (word === FALS && source[at + 4] === LOWER_E) {
          counts.booleans++;
          target[out + 4] = LOWER_E;
          length = 5;
        } else break;
        targetWords.setInt32(out, word, true);
        at += length;
        out += length;
        state = AFTER_VALUE;
        continue;
      }
    }

    if (state <= IN_STRING) {
      for (;;) {
        let word = sourceWords.getInt32(at, true);
        targetWords.setInt32(out, word, true);
        // Flags a control code, a quote, a backslash or a non-ASCII byte. A borrow can raise a
        // false flag only after a true one, so the first flag is exact.
        const flags =
          ((word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word) &
          HIGH_BITS;
        if (flags === 0) {
          at += 4;
          out += 4;
          continue;
        }
        const plain = firstFlagged(flags);
        at += plain;
        out += plain;
        const byte = (word >> (plain << 3)) & 0xff;
        if (byte === QUOTE) break;
        if (byte === BACKSLASH) {
          const letter = source[at + 1];
          let length = 2;
          if (letter === LOWER_U) {
            if (!isHexDigit(source[at + 2]) || !isHexDigit(source[at + 3])) break scan;
            if (!isHexDigit(source[at + 4]) || !isHexDigit(source[at + 5])) break scan;
            targetWords.setInt32(out + 2, sourceWords.getInt32(at + 2, true), true);
            length = 6;
          } else if (IS_SHORT_ESCAPE[letter] === 0) break scan;
          target[out + 1] = letter;
          at += length;
          out += length;
          continue;
        }
        if (byte < SPACE) break scan;
        word = sourceWords.getInt32(at, true);
        do {
          let length = 3;
          // Most three-byte characters need no range check: all but those led by E0 and ED.
          const lead = word & 0x0f;
          if ((word & 0xc0c0f0) !== 0x8080e0 || lead === 0 || (lead === 0x0d && !allowSurrogates)) {
            length = characterLength(source, at);
            if (length === 0) break scan;
            if (length === 4) astrals++;
          }
          targetWords.setInt32(out, word, true);
          at += length;
          out += length;
          continuations += length - 1;
          word = sourceWords.getInt32(at, true);
        } while ((word & 0x80) !== 0);
      }
      at++;
      out++;
      state = state === IN_KEY ? BEFORE_COLON : AFTER_VALUE;
      continue;
    }

    for (;;) {
      while (state !== AFTER_INTEGER) {
        const word = sourceWords.getInt32(at, true);
        targetWords.setInt32(out, word, true);
        // Flags each byte that is not a digit.
        const flags = ((word + 0x46464646) | (word - 0x30303030)) & HIGH_BITS;
        if (flags !== 0) {
          const digits = firstFlagged(flags);
          at += digits;
          out += digits;
          break;
        }
        at += 4;
        out += 4;
      }
      const byte = source[at];
      if (byte === DOT && state < IN_FRACTION) {
        if (!isDigit(source[at + 1])) break scan;
        state = IN_FRACTION;
      } else if ((byte | CASE_BIT) === LOWER_E && state < IN_EXPONENT) {
        const signed = source[at + 1] === PLUS || source[at + 1] === MINUS;
        if (!isDigit(source[at + (signed ? 2 : 1)])) break scan;
        if (signed) target[out++] = source[at++];
        state = IN_EXPONENT;
      } else if (at === end && !isLast) break scan;
      else break;
      target[out++] = source[at++];
    }
    state = AFTER_VALUE;
  }

  counts.keys += keys;
  counts.strings += strings;
  counts.numbers += numbers;
  registers.state = state;
  registers.depth = depth;
  registers.floor = floor;
  registers.read = at;
  registers.written = out;
  registers.isFull = isFull;
  registers.continuations = continuations;
  registers.astrals = astrals;
  registers.sourceBreaks = sourceBreaks;
  registers.outputBreaks = outputBreaks;
  registers.lineStart = lineStart;
}

/* One row as minified JSON, copied from the bytes of its cells. */
import { ByteBuffer } from "../../text/byte-buffer.ts";
import {
  BACKSLASH,
  CASE_BIT,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  DOT,
  firstFlagged,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
} from "../../text/codes.ts";
import { escapeString, quoteString } from "../../text/strings.ts";
import { decodeText, encodeText } from "../../text/utf8.ts";
import { BOOLEANS, type ColumnType, NUMBERS, TEXT } from "./column-types.ts";
import type { Key } from "./keys.ts";
import type { Splitter } from "./splitter.ts";

export interface Columns {
  types: ColumnType[];
  /** Undefined if the rows are arrays. */
  keys: Key[] | undefined;
  /** Past this many, the empty cells at the end of a row are left out. */
  headerWidth: number;
}

/** Hears where in the JSON each row and cell starts, and where in the row's bytes it was written. */
export type Trace = (written: number, original: number) => void;

interface Slot {
  column: number;
  /** Where each level of `"a":{"b":` starts in the text of all keys. */
  levels: number[];
  end: number;
  /** How many objects it is in together with the slot before, not counting the row. */
  shared: number;
}

const NULL = encodeText("null");
const WORD = 4;
/** `\u0001` */
const LONGEST_ESCAPE = 6;
const CONTROL_ESCAPES = Array.from({ length: SPACE }, (_, code) => encodeText(escapeString(String.fromCharCode(code))));

export class RowWriter {
  private readonly columns: Columns;
  private readonly slots: Slot[];
  /** The most that a row takes for its keys, punctuation and nulls, by its number of cells. */
  private readonly overheads: number[];
  /** The text of all keys. */
  private readonly keyWords: DataView;
  private json: Uint8Array = new Uint8Array(0);
  private jsonWords: DataView = new DataView(this.json.buffer);

  constructor(columns: Columns) {
    this.columns = columns;
    const keys = columns.keys ?? columns.types.map((_, column) => ({ column, path: [] }));
    const text = new ByteBuffer();
    this.slots = keys.map((key, at) => addSlot(text, key, keys[at - 1]));
    text.reserve(WORD);
    this.keyWords = new DataView(text.bytes.buffer);
    this.overheads = ["{}".length + WORD];
    for (const { column, levels, end } of this.slots.toSorted((a, b) => a.column - b.column))
      this.overheads.push(this.overheads[column] + end - levels[0] + levels.length + NULL.length + 1);
  }

  /** The hot loop. It reserves room once, so that what it calls can write without a check. */
  write(row: Splitter, out: ByteBuffer, trace?: Trace): void {
    const { slots, keyWords } = this;
    const { types, keys, headerWidth } = this.columns;
    const count = Math.min(row.count > headerWidth ? Math.max(row.extent(), headerWidth) : row.count, types.length);
    out.reserve(this.overheads[count] + (row.rowEnd - row.rowStart) * LONGEST_ESCAPE);
    if (out.bytes !== this.json) [this.json, this.jsonWords] = [out.bytes, new DataView(out.bytes.buffer)];
    const { json, jsonWords } = this;
    let at = out.length;
    trace?.(at, row.rowStart);
    json[at++] = keys ? OPEN_OBJECT : OPEN_ARRAY;
    let depth = 0;
    let shared = 0;
    for (let next = 0, written = 0; written < count; next++) {
      const slot = slots[next];
      const { column, levels } = slot;
      if (slot.shared < shared) shared = slot.shared;
      if (column >= count) continue;
      for (; depth > shared; depth--) json[at++] = CLOSE_OBJECT;
      if (written++ > 0) json[at++] = COMMA;
      trace?.(at, row.starts[column] - row.quotes[column]);
      at = copy(keyWords, levels[shared], slot.end, jsonWords, at);
      depth = shared = levels.length - 1;
      const type = types[column];
      const from = row.starts[column];
      const to = row.ends[column];
      if (type === TEXT) at = writeString(row, column, json, jsonWords, at);
      else if (from === to) at = writeBytes(NULL, json, at);
      else if (type === NUMBERS) at = copy(row.words, from, to, jsonWords, at);
      else at = respell(row, column, type, json, at);
    }
    for (; depth > 0; depth--) json[at++] = CLOSE_OBJECT;
    json[at++] = keys ? CLOSE_OBJECT : CLOSE_ARRAY;
    out.length = at;
  }
}

function addSlot(text: ByteBuffer, { column, path }: Key, before: Key | undefined): Slot {
  const levels = [text.length];
  for (const [level, key] of path.entries()) {
    text.pushText(`${quoteString(key)}:`);
    if (level === path.length - 1) break;
    text.push(OPEN_OBJECT);
    levels.push(text.length);
  }
  let shared = 0;
  while (shared < path.length - 1 && path[shared] === before?.path[shared]) shared++;
  return { column, levels, end: text.length, shared };
}

/* Each of these writes at `start`, and returns the end. Those that take words may write up to a word past it. */

function copy(source: DataView, from: number, to: number, words: DataView, start: number): number {
  for (let at = from; at < to; at += WORD) words.setInt32(start + at - from, source.getInt32(at, true), true);
  return start + to - from;
}

/** `TRUE` becomes `true`, and `1.234,5` becomes `1234.5`. */
function respell(row: Splitter, cell: number, type: ColumnType, json: Uint8Array, start: number): number {
  const { bytes } = row;
  const to = row.ends[cell];
  let from = row.starts[cell];
  let at = start;
  if (type === BOOLEANS) while (from < to) json[at++] = bytes[from++] | CASE_BIT;
  else for (; from < to; from++) if (bytes[from] !== DOT) json[at++] = bytes[from] === COMMA ? DOT : bytes[from];
  return at;
}

function writeString(row: Splitter, cell: number, json: Uint8Array, words: DataView, start: number): number {
  const to = row.ends[cell];
  let from = row.starts[cell];
  let at = start;
  json[at++] = QUOTE;
  while (from < to) {
    const word = row.words.getInt32(from, true);
    words.setInt32(at, word, true);
    const flags = flagSpecial(word);
    const plain = Math.min(flags === 0 ? WORD : firstFlagged(flags), to - from);
    from += plain;
    at += plain;
    if (flags === 0 || from === to) continue;
    const byte = row.bytes[from++];
    if (byte === QUOTE || byte === BACKSLASH) {
      json[at++] = BACKSLASH;
      json[at++] = row.quotes[cell] && row.isEscape(from - 1) ? row.bytes[from++] : byte;
    } else if (byte < SPACE) at = writeBytes(CONTROL_ESCAPES[byte], json, at);
    else if (row.bytes[from] < 0xa0) json[at++] = byte;
    else {
      // Half a surrogate pair, which only a string can bring.
      at = writeBytes(encodeText(escapeString(decodeText(row.bytes, from - 1, from + 2))), json, at);
      from += 2;
    }
  }
  json[at++] = QUOTE;
  return at;
}

/** Flags the first control code, quote, backslash, or lead byte that a surrogate may have. */
function flagSpecial(word: number): number {
  const quotes = word ^ 0x22222222;
  const backslashes = word ^ 0x5c5c5c5c;
  const leads = word ^ 0xedededed;
  const low = ((word - 0x20202020) | (quotes - 0x01010101) | (backslashes - 0x01010101)) & ~word;
  return (low | ((leads - 0x01010101) & ~leads)) & 0x80808080;
}

function writeBytes(bytes: Uint8Array, json: Uint8Array, start: number): number {
  for (let at = 0; at < bytes.length; at++) json[start + at] = bytes[at];
  return start + bytes.length;
}

/*
 * The lane reads bytes whose structure is sound and whose only departures are habits with one
 * reading: other quotes, bare keys, Python's literals, comments, tuples, and commas too many or too
 * few. It counts and edits them as the tolerant reader would, with no object for each. Anything
 * else is a snag, which goes to that reader.
 */
import { LIMITS } from "../limits.ts";
import { AFTER_VALUE } from "../scanner/state.ts";
import * as codes from "../text/codes.ts";
import { JSON5, JSONC, LOOSE, NEVER } from "../tolerant/departures.ts";
import type { FlatEdits } from "./flat-edits.ts";
import * as tokens from "./lane-tokens.ts";
import { type Rest, TUPLE } from "./rest.ts";

// Local constants, which the compiler folds into the loops.
const { APOSTROPHE, CLOSE_OBJECT, COLON, COMMA, PLUS, QUOTE, TO_CLOSER, isOpener, isWhitespace } = codes;
const { A_CLOSER, A_COMMA, AN_OPENER, MISSING_COMMA, NOTHING, SNAG } = tokens;
const [OPEN_PAREN, CLOSE_PAREN, EQUALS, GREATER] = [0x28, 0x29, 0x3d, 0x3e];
/** Parentheses that have had no comma yet, and may only group one value. */
const GROUP = -1;
const PADDING = 16;

export interface Run {
  /** The last rest up to the limit. */
  next: Rest;
  nodes: number;
  /** Where in the input the lane could not go on, if that is what stopped it. */
  snagByteOffset: number | undefined;
}

export class Lane {
  private readonly manner: tokens.Manner;
  private readonly tokens: tokens.LaneTokens;
  private readonly open = new Int32Array(LIMITS.depth + 1);
  /** For each open parenthesis, the number of its edit. */
  private readonly openerEdits = new Int32Array(LIMITS.depth + 1);
  private loadedFrom = 0;
  private depth = 0;
  private groups = 0;
  private nodes = 0;
  private sequence: Rest["sequence"] = "none";

  constructor(manner: tokens.Manner) {
    this.manner = manner;
    this.tokens = new tokens.LaneTokens(manner);
  }

  /** Those of the last run up to its rest, in offsets of what was loaded. */
  get edits(): FlatEdits {
    return this.tokens.edits;
  }

  /** `bytes` start at `byteOffset` of the input. */
  load(bytes: Uint8Array, byteOffset: number): void {
    if (this.tokens.bytes.length < bytes.length + PADDING) this.tokens.bytes = new Uint8Array(bytes.length + PADDING);
    this.tokens.bytes.set(bytes);
    this.tokens.bytes.fill(0, bytes.length, bytes.length + PADDING);
    this.loadedFrom = byteOffset;
  }

  /** From a rest at the end of a value, to a snag or the first end of a value past `limitByteOffset`. */
  run(rest: Rest, limitByteOffset: number): Run {
    this.tokens.clear();
    return this.goOn(rest, limitByteOffset);
  }

  /** Looks past the rest of the last run, whose edits stay as they are. */
  findSnag(rest: Rest, limitByteOffset: number): number | undefined {
    const { length } = this.edits;
    const { snagByteOffset } = this.goOn(rest, limitByteOffset);
    this.edits.length = length;
    return snagByteOffset;
  }

  private goOn(rest: Rest, limitByteOffset: number): Run {
    const { tokens, loadedFrom } = this;
    const { edits } = tokens;
    const limit = limitByteOffset - loadedFrom;
    this.open.set(rest.open, 1);
    [this.depth, this.groups, this.nodes, this.sequence] = [rest.open.length, 0, 0, rest.sequence];
    let at = rest.byteOffset - loadedFrom;
    let [restAt, restDepth, restEdits, restNodes] = [at, this.depth, 0, 0];
    // The entry after a closer may open another bracket in its place.
    let restBracket = this.open[restDepth];
    let isSnagged = false;
    while (at <= limit) {
      const { depth, nodes } = this;
      const editCount = edits.length;
      const bracket = this.open[depth];
      const mayRest = this.groups === 0 && (depth === 0 || !this.manner.isLines);
      const to = depth === 0 ? this.readDocument(at) : this.readNext(at);
      isSnagged = to === SNAG || tokens.isStuck;
      if (isSnagged) break;
      // Only what follows a value shows that it has ended.
      if (mayRest) {
        restAt = at;
        restDepth = depth;
        restBracket = bracket;
        restEdits = editCount;
        restNodes = nodes;
      }
      at = to;
    }
    edits.length = restEdits;
    this.open[restDepth] = restBracket;
    const open = Array.from(this.open.subarray(1, restDepth + 1));
    return {
      next: { byteOffset: loadedFrom + restAt, state: AFTER_VALUE, open, sequence: rest.sequence },
      nodes: restNodes,
      snagByteOffset: isSnagged ? loadedFrom + at : undefined,
    };
  }

  /** Each `read` method returns the next end of a value, or SNAG. */
  private readDocument(from: number): number {
    const { tokens, sequence } = this;
    const { isLines } = this.manner;
    const editCount = tokens.edits.length;
    let at = tokens.readGap(from, false);
    if (at === SNAG || (isLines ? !tokens.hasBreak : sequence === "none")) return SNAG;
    if (isLines && sequence === "none" && this.manner.wrapsLines) return SNAG;
    if (sequence === "wrapped") {
      if (!this.manner.joinsDocuments) return SNAG;
      if (tokens.bytes[at] === COMMA && !isLines) at = tokens.readGap(at + 1, false);
      else tokens.edits.addAt(editCount, from, from, A_COMMA, 0);
    }
    return at !== SNAG && isOpener(tokens.bytes[at]) ? this.readEntry(at) : SNAG;
  }

  private readGap(from: number, isAfterColon: boolean): number {
    const to = this.tokens.readGap(from, isAfterColon);
    return this.tokens.hasBreak && this.manner.isLines ? SNAG : to;
  }

  /** After a value in a container. */
  private readNext(from: number): number {
    const { tokens } = this;
    const { bytes, edits } = tokens;
    const editCount = edits.length;
    const comma = this.readGap(from, false);
    if (comma === SNAG) return SNAG;
    if (this.closesAt(comma)) return this.close(comma, true);
    if (this.open[this.depth] === GROUP) {
      this.open[this.depth] = TUPLE;
      this.groups--;
    }
    if (bytes[comma] !== COMMA) {
      if (comma === from && !(codes.isCloser(bytes[from - 1]) && isOpener(bytes[from]))) return SNAG;
      if (tokens.takes(LOOSE, false)) edits.addAt(editCount, from, from, A_COMMA, LOOSE | MISSING_COMMA);
      return this.readEntry(comma);
    }
    const editsToComma = edits.length;
    const at = this.readGap(comma + 1, false);
    if (at === SNAG) return SNAG;
    if (!this.closesAt(at)) return this.readEntry(at);
    if (tokens.takes(JSONC, false)) edits.addAt(editsToComma, comma, comma + 1, NOTHING, JSONC);
    return this.close(at, false);
  }

  private closesAt(at: number): boolean {
    const bracket = this.open[this.depth];
    const byte = this.tokens.bytes[at];
    return byte === bracket || (byte === CLOSE_PAREN && (bracket === TUPLE || bracket === GROUP));
  }

  private close(at: number, followsValue: boolean): number {
    const { tokens } = this;
    const bracket = this.open[this.depth--];
    if (tokens.bytes[at] !== CLOSE_PAREN) return at + 1;
    const isGroup = bracket === GROUP && followsValue;
    if (bracket === GROUP) this.groups--;
    if (tokens.takes(LOOSE, isGroup && !this.manner.author.isPython)) {
      if (isGroup) tokens.edits.setInsert(this.openerEdits[this.depth + 1], NOTHING);
      tokens.edits.add(at, at + 1, isGroup ? NOTHING : A_CLOSER, 0);
    }
    return at + 1;
  }

  /** An item or a member, down to its first scalar or empty container. */
  private readEntry(from: number): number {
    const { tokens } = this;
    const { bytes } = tokens;
    for (let at = from; ; ) {
      const isMember = (this.open[this.depth] & 0xff) === CLOSE_OBJECT;
      if (isMember) {
        at = tokens.readKey(at);
        if (at !== SNAG && bytes[at] !== COLON) at = this.readGap(at, false);
        if (at !== SNAG) at = this.readColon(at);
        if (at !== SNAG) at = this.readGap(at, true);
        if (at === SNAG) return SNAG;
      }
      this.nodes++;
      if (tokens.startsString(at)) return this.readPieces(at, isMember);
      if (!isOpener(bytes[at]) && bytes[at] !== OPEN_PAREN) return tokens.readWord(at, isMember);
      if (this.depth === LIMITS.depth) return SNAG;
      this.enter(at);
      at = this.readGap(at + 1, false);
      if (at === SNAG) return SNAG;
      if (this.closesAt(at)) return this.close(at, false);
    }
  }

  /** Or Ruby's `=>`. */
  private readColon(at: number): number {
    const { bytes, edits } = this.tokens;
    if (bytes[at] === COLON) return at + 1;
    if (bytes[at] !== EQUALS || bytes[at + 1] !== GREATER) return SNAG;
    if (this.tokens.takes(NEVER, false)) edits.add(at, at + 2, edits.insertOf(":"), NEVER);
    return at + 2;
  }

  private enter(at: number): void {
    const { bytes, edits } = this.tokens;
    const isParenthesis = bytes[at] === OPEN_PAREN;
    this.open[++this.depth] = isParenthesis ? GROUP : bytes[at] + TO_CLOSER;
    if (!isParenthesis) return;
    this.groups++;
    this.openerEdits[this.depth] = edits.length;
    if (this.tokens.takes(LOOSE, false)) edits.add(at, at + 1, AN_OPENER, LOOSE);
  }

  /** A string, with those that `+` joins to it, or that Python joins because they stand beside it. */
  private readPieces(from: number, isMember: boolean): number {
    const { tokens } = this;
    const { bytes, edits } = tokens;
    const { author, level, converts, isLines } = this.manner;
    let to = tokens.readString(from, false);
    while (to !== SNAG && bytes[to] !== COMMA && !converts) {
      let next = this.skipBlanks(to);
      const hasPlus = bytes[next] === PLUS;
      if (hasPlus) next = this.skipBlanks(next + 1);
      if (!tokens.startsString(next)) break;
      const isGrouped = this.open[this.depth] === GROUP;
      if (!hasPlus && !isGrouped && !author.isPython && (bytes[next] === QUOTE || !isLines)) break;
      const isSure = hasPlus || (next > to && (isGrouped || isMember || author.isSurelyPython));
      if (!isSure || level >= JSON5 || isLines || (bytes[next] !== QUOTE && bytes[next] !== APOSTROPHE)) return SNAG;
      tokens.takes(NEVER, !hasPlus);
      if (bytes[to - 1] !== QUOTE) edits.length--;
      edits.add(to - 1, next + 1, NOTHING, NEVER);
      to = tokens.readString(next, true);
    }
    return to;
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (isWhitespace(this.tokens.bytes[at])) at++;
    return at;
  }
}

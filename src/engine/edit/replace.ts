/* What Replace writes for each hit, so that it means there what was typed. */
import { resolvePlain } from "../formats/yaml/resolve.ts";
import { inDoubleQuotes } from "../formats/yaml/spelling.ts";
import { APOSTROPHE, BACKTICK, isLineBreak, isWhitespace, QUOTE, SPACE, TAB } from "../text/codes.ts";
import { escapeString } from "../text/strings.ts";
import { decodeText } from "../text/utf8.ts";
import type { Match } from "../view/matcher.ts";
import { BARE, BARE_START, FLOW_START, type Quoting, SYNTAX } from "../view/quoting.ts";
import type { ByteRange } from "./command.ts";
import { spellCell } from "./csv-text.ts";
import { spellLiteral, spellYamlString } from "./yaml-text.ts";

export interface Replacement extends ByteRange {
  insert: string;
  /** How many units at the end of `insert` come after what was typed. */
  tail?: number;
}

/** A cell or a scalar with no quotes, and the hits in it. */
interface BareText extends ByteRange {
  hits: Match[];
}

const BLANK = /^[ \t]*$/;
const HAS_OWN_MARKS = /^(?:".*"|'.*'|\[.*\]|\{.*\})$/;

function isBare(context: number): boolean {
  return context === BARE || context === BARE_START || context === FLOW_START;
}

/** `text` as it is written between two of `quote`. */
function between(quote: number, text: string, quoting: Quoting): string {
  if (quoting.format === "csv") return spellCell(text, true, quoting).slice(1, -1);
  if (quoting.format === "yaml")
    return quote === QUOTE ? inDoubleQuotes(text).slice(1, -1) : text.replaceAll("'", "''");
  const own = String.fromCharCode(quote);
  return quote === QUOTE ? escapeString(text) : escapeString(text).replaceAll('\\"', '"').replaceAll(own, `\\${own}`);
}

export class Replacer {
  private readonly bytes: Uint8Array;
  private readonly contexts: Uint8Array;
  private readonly quoting: Quoting;
  private readonly typed: string;
  private readonly quoted: Map<number, string>;
  /** Of CSV: the end of the last cell that was emptied with nothing left before it in its row. */
  private emptiedTo = -1;

  constructor(bytes: Uint8Array, contexts: Uint8Array, quoting: Quoting, typed: string) {
    this.bytes = bytes;
    this.contexts = contexts;
    this.quoting = quoting;
    this.typed = typed;
    this.quoted = new Map([QUOTE, APOSTROPHE, BACKTICK].map((quote) => [quote, between(quote, typed, quoting)]));
  }

  /** A hit that takes in syntax, or spells out an escape, gets what was typed as it is: the person is writing syntax. */
  *replace(hits: Iterable<Match>): Generator<Replacement> {
    let bare: BareText | undefined;
    for (const hit of hits) {
      if (bare && hit.from >= bare.to) {
        yield* this.replaceIn(bare);
        bare = undefined;
      }
      if (isBare(this.contexts[hit.from])) bare ??= this.bareTextAt(hit.from);
      if (bare) bare.hits.push(hit);
      else yield { from: hit.from, to: hit.to, insert: this.spellFor(hit) };
    }
    if (bare) yield* this.replaceIn(bare);
  }

  private spellFor({ from, to, isAsWritten }: Match): string {
    const { contexts, typed } = this;
    for (let at = from; at < to; at++) if (contexts[at] !== contexts[from]) return typed;
    return isAsWritten ? typed : (this.quoted.get(contexts[from]) ?? typed);
  }

  private bareTextAt(at: number): BareText {
    let [from, to] = [at, at + 1];
    while (this.contexts[from] === BARE) from--;
    while (this.contexts[to] === BARE) to++;
    return { from, to, hits: [] };
  }

  /** All of it gets quotes if it could not be read without them. */
  private replaceIn(bare: BareText): Replacement[] {
    const { bytes, quoting, typed } = this;
    const { hits } = bare;
    let { from, to } = bare;
    const isPadded = quoting.format !== "csv" || quoting.isPadded;
    while (isPadded && from < to && isWhitespace(bytes[from])) from++;
    while (isPadded && from < to && isWhitespace(bytes[to - 1])) to--;
    const plain = hits.map((hit) => ({ from: hit.from, to: hit.to, insert: typed }));
    if (hits[0].from < from || hits[hits.length - 1].to > to) return plain;
    const kept = [...hits, { from: to }].map((hit, at) => decodeText(bytes, hits[at - 1]?.to ?? from, hit.from));
    const [old, value] = [decodeText(bytes, from, to), kept.join(typed)];
    const losesRow = quoting.format === "csv" && BLANK.test(value) && !BLANK.test(old) && this.emptyCell(bare);
    if (!losesRow && this.canStayBare(old, value, this.contexts[bare.from] === FLOW_START)) return plain;
    // Between double quotes, YAML folds the lines of a scalar just as it does with none.
    const parts = kept.map((text) => text.replace(/\S+/g, (word) => between(QUOTE, word, quoting)));
    const insert = `"${parts.join(this.quoted.get(QUOTE))}"`;
    return [{ from, to, insert, tail: parts[parts.length - 1].length + 1 }];
  }

  /** Notes that a cell of CSV is emptied. Returns whether that leaves its row blank, and so no record. */
  private emptyCell({ from, to }: ByteRange): boolean {
    const { bytes, contexts } = this;
    const isEdge = (at: number): boolean => at < 0 || at === bytes.length || isLineBreak(bytes[at]);
    const isFiller = (at: number): boolean =>
      bytes[at] === SPACE || bytes[at] === TAB || (contexts[at] === SYNTAX && bytes[at] !== QUOTE);
    let [before, after] = [from - 1, to];
    while (!isEdge(before) && before >= this.emptiedTo && isFiller(before)) before--;
    if (!isEdge(before) && before >= this.emptiedTo) return false;
    this.emptiedTo = to;
    while (!isEdge(after) && isFiller(after)) after++;
    return isEdge(after);
  }

  private canStayBare(old: string, value: string, isInFlow: boolean): boolean {
    const { quoting, typed } = this;
    if (quoting.format === "csv") {
      const wouldBeTrimmed = quoting.isPadded && /^ | $/.test(value);
      return !value.includes(quoting.delimiter) && !/["\r\n]/.test(typed) && !/^ *"/.test(value) && !wouldBeTrimmed;
    }
    if (resolvePlain(old).type !== "str" && resolvePlain(value).type !== "str") return true;
    // As in an edit in place, a whole value may be typed as a number, or with its own quotes or brackets.
    // A string of which only a part changes stays a string: `v1.10` without its `v` is no number.
    if (value === typed && (spellLiteral(typed, old) === typed || HAS_OWN_MARKS.test(typed))) return true;
    const line = value.replace(/(?<=\S)\s*\n\s*(?=\S)/g, " ");
    return spellYamlString(line, { like: old, near: "", isInFlow }) === line;
  }
}

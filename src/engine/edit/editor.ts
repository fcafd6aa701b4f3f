/* Edits one entry of a valid document of any size. What it writes comes from the input and the person, never from the output. */
import type { Document } from "../document.ts";
import { formatSource } from "../format.ts";
import type { CsvLayout } from "../formats/csv/layout.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULTS, isStreamed } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import type { Located } from "../pieces/piece.ts";
import { JsonError } from "../problem.ts";
import { type Input, Source } from "../source.ts";
import { keyMatcher } from "../spans/keys.ts";
import { QUOTE } from "../text/codes.ts";
import { quoteString, unescapeString } from "../text/strings.ts";
import { encodeText } from "../text/utf8.ts";
import { type ByteSource, type Splice, SplicedBytes } from "../view/byte-source.ts";
import { type Effect, effectOf } from "./address.ts";
import { type ByteEdit, type Command, type Plan, Refusal } from "./command.ts";
import { type CsvSite, editCsv } from "./csv.ts";
import { readRow } from "./csv-rows.ts";
import { addressOf } from "./find.ts";
import { colonLike, editPunctuated, quotedLike, quotedLikeNear } from "./punctuated.ts";
import { containerOf, lastEntryOf, siteOf } from "./site.ts";
import { Surroundings } from "./surroundings.ts";
import { editYaml, MOST_FIELD_BYTES, mannerAt, widen, withoutAnchors } from "./yaml.ts";
import { inBlock, spellYamlValue } from "./yaml-text.ts";

const MOST_COPIES = 1000;
const HAS_NO_INSIDE = "In the input this is no object or array, so nothing can be added inside it.";

export function toSplices(size: number, edits: ByteEdit[]): Splice[] {
  const kept = (at: number): Splice => ({ from: edits[at - 1]?.to ?? 0, to: edits[at]?.from ?? size });
  const inserted = ({ parts }: ByteEdit): Splice[] =>
    parts.map((part) => (typeof part === "string" ? encodeText(part) : { from: part.from, to: part.to }));
  return [...edits.flatMap((edit, at) => [kept(at), ...inserted(edit)]), kept(edits.length)];
}

function applied(source: ByteSource, edits: ByteEdit[]): Uint8Array {
  const bytes = new SplicedBytes(source, toSplices(source.size, edits));
  return bytes.read(0, bytes.size);
}

/** Undefined if it is not valid. */
function minified(input: Input, dialect: Dialect): string | undefined {
  try {
    return formatSource(new Source(input), { ...DEFAULTS, dialect, minify: true }, () => {});
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

export interface Edited {
  edits: ByteEdit[];
  /** The key of the entry that was renamed or added. */
  key?: string;
  /** Undefined if more may have changed than one entry. */
  effect: Effect | undefined;
}

/** Those that are escaped already stay as they are. */
function escapeApostrophes(inner: string, dialect: Dialect): string {
  if (dialect === "yaml") return inner.replace(/''?/g, "''");
  return inner.replace(/\\.|'/gs, (found) => (found === "'" ? "\\'" : found));
}

export class Editor {
  private readonly document: Document;
  private readonly dialect: Dialect;
  private readonly layout: CsvLayout | undefined;
  private readonly text: Surroundings;

  constructor(document: Document, dialect: Dialect, layout?: CsvLayout) {
    this.document = document;
    this.dialect = dialect;
    this.layout = layout;
    this.text = new Surroundings(document.original);
  }

  /** A value as it stands in the input, for a field. Undefined if it is too long for one. */
  textOf(entry: Located): string | undefined {
    const { text, dialect, document } = this;
    const { index } = entry.piece;
    if (dialect === "csv") {
      const { row, column } = this.csvSite(entry);
      return column === undefined ? text.decoded(row.from, row.to) : row.cells[column].text;
    }
    const { own } = siteOf(document, entry);
    const { from, to } = dialect === "yaml" ? widen(text, own) : own;
    if (entry.node === entry.piece.stub || to - from > MOST_FIELD_BYTES) return undefined;
    const written = text.decoded(from, to);
    // A block of YAML means something else once it is out of its place, and JSON is YAML too.
    return dialect === "yaml" && /^-\s|:\s|[\r\n]/.test(written) && !/^["']/.test(written)
      ? index.text(entry.node)
      : written;
  }

  /** Throws a `Refusal`. */
  edit(entry: Located, command: Command): Edited {
    const { pieces } = this.document;
    const container = containerOf(pieces, entry);
    if (command.kind === "fill") return this.fill(entry, command.keys, command.text);
    if (command.kind === "inside") {
      if (!entry.piece.index.isContainer(entry.node)) throw new Refusal(HAS_NO_INSIDE);
      const last = lastEntryOf(pieces, entry);
      if (last) return this.edit(last, { ...command, kind: "after" });
    } else if (!container && (command.kind !== "value" || pieces.survey.records))
      throw new Refusal("This is the whole document. Choose an entry in it.");
    const holder = command.kind === "inside" ? entry : container;
    const key = holder?.piece.index.isObject(holder.node) ? this.keyFor(holder, entry, command) : undefined;
    if (command.kind === "key" && this.dialect === "csv" && pieces.pathOf(entry).length > 2)
      throw new Refusal("Rename this column in the input's header.");
    if (command.kind === "key" && key === undefined) throw new Refusal("An item of an array has no key.");
    const value = "text" in command ? this.spell(entry, command.text, command.kind) : undefined;
    const plan = { kind: command.kind === "duplicate" ? "after" : command.kind, key, value } as Plan;
    const plain = this.carryOut(entry, plan);
    const edits = [...this.finerThan(plain, entry, plan), plain].find((each) => this.isSound(entry, plan, each));
    if (edits) return { edits, key, effect: this.effectOf(entry, plan) };
    const cause = this.dialect === "yaml" ? " An anchor, an alias or a merge may be the cause." : "";
    throw new Refusal(
      `That cannot be done here without changing other data, so nothing was changed.${cause} Make this edit in the input.`,
    );
  }

  /** Another member of its object has the same key, and so the same path. */
  hasTwin(entry: Located): boolean {
    const { piece, node } = entry;
    const object = piece.index.keyTo[node] > 0 && containerOf(this.document.pieces, entry);
    return !!object && this.memberOf(object, piece.index.key(node), 1) !== undefined;
  }

  private effectOf(entry: Located, plan: Plan): Effect | undefined {
    const address = addressOf(this.document.pieces, entry);
    if (this.dialect !== "csv" || address.length < 2) return effectOf(plan.kind, address);
    // A cell is only ever emptied, and a name such as `a.b` may put its column inside another.
    if (plan.kind !== "key") return effectOf("value", address);
    return /[.[]/.test(plan.key) ? undefined : effectOf("key", address);
  }

  private memberOf(object: Located, key: string, skipped = 0): Located | undefined {
    let count = 0;
    const matches = keyMatcher(key);
    for (const member of this.document.pieces.entriesOf(object))
      if (matches(member.piece.index, member.node) && count++ === skipped) return member;
    return undefined;
  }

  private keyFor(object: Located, { piece, node }: Located, command: Command): string | undefined {
    if (command.kind === "duplicate") {
      for (let copy = 1; copy <= MOST_COPIES; copy++) {
        const key = `${piece.index.key(node)}_copy${copy > 1 ? copy : ""}`;
        if (!this.memberOf(object, key)) return key;
      }
      throw new Refusal("This entry has been copied too many times.");
    }
    if (command.kind === "value" || command.kind === "delete") return undefined;
    const key = ("key" in command && command.key) || "";
    if (this.memberOf(object, key)) throw new Refusal(`This object has the key ${quoteString(key)} already.`);
    return key;
  }

  private fill(row: Located, [key, ...rest]: string[], typed: string): Edited {
    if (key === undefined)
      throw new Refusal("The input has a value here, which a rule omits or which has cells of its own.");
    if (!row.piece.index.isContainer(row.node)) throw new Refusal(HAS_NO_INSIDE);
    if (!row.piece.index.isObject(row.node)) throw new Refusal("This row has no place for that cell.");
    if (this.dialect === "csv") throw new Refusal("This row ends before that column. Add the cell in the input.");
    const member = this.memberOf(row, key);
    if (member) return this.fill(member, rest, typed);
    const value = this.spell(row, typed, "inside");
    const { pieces } = this.document;
    const like = siteOf(this.document, lastEntryOf(pieces, row) ?? row).own;
    const colon = this.dialect === "yaml" ? ": " : colonLike(this.text, like);
    const text = rest.reduceRight((inner, name) => `{${quoteString(name)}${colon}${inner}}`, value);
    return this.edit(row, { kind: "inside", key, text: rest.length > 0 ? text : typed });
  }

  /** What was typed is a value if it reads as one, and otherwise the text of a string. */
  private spell(entry: Located, typed: string, kind: Command["kind"]): string {
    const { dialect, text, document } = this;
    if (dialect === "csv") return typed;
    const trimmed = dialect === "jsonl" ? typed.trim().replace(/[ \t]*[\r\n]\s*/g, "") : typed.trim();
    const own = dialect === "jsonl" ? "json" : dialect;
    const json = trimmed === "" ? undefined : minified(trimmed, own);
    const isValue = json !== undefined && (dialect === "yaml" || minified(`[${trimmed}]`, own) === `[${json}]`);
    if (!isValue && /^[[{"]/.test(trimmed))
      throw new Refusal(`${reasonAgainst(trimmed, own)} For a text that starts so, put it in quotes.`);
    // The field of a string in single quotes keeps them, so typing an apostrophe gives 'O'Brien'.
    if (kind === "value" && /^'.*'$/s.test(trimmed) && this.textOf(entry)?.[0] === "'") {
      const mended = `'${escapeApostrophes(trimmed.slice(1, -1), dialect)}'`;
      if (mended !== trimmed) return this.spell(entry, mended, kind);
      if (!isValue) throw new Refusal(reasonAgainst(trimmed, own));
    }
    if (dialect === "yaml") return this.spellYaml(entry, typed, json, kind);
    if (isValue) return trimmed;
    const quote = dialect === "json5" || dialect === "loose" ? quotedLikeNear : quotedLike;
    return quote(text, siteOf(document, entry).own.from, typed);
  }

  /** `json` is what `typed` reads as by itself. */
  private spellYaml(entry: Located, typed: string, json: string | undefined, kind: Command["kind"]): string {
    const { own, container } = siteOf(this.document, entry);
    const found = mannerAt(this.text, widen(this.text, own), kind === "inside" ? undefined : container);
    // A new member has another meaning than its neighbour, so it takes only the quotes from that.
    const isOwnKind = kind === "value" || (kind === "after" && own.start === own.from);
    const like = isOwnKind || /^["']/.test(found.like) ? found.like : "";
    const manner = { ...found, like, isInFlow: found.isInFlow || kind === "inside" };
    return spellYamlValue(typed, json, manner);
  }

  private csvSite(entry: Located): CsvSite {
    const { document, layout } = this;
    const { pieces } = document;
    const startOf = ({ piece, node }: Located): number =>
      document.toOriginal([piece.offsetOf(piece.index.from[node])])[0];
    const chain = [entry];
    for (let at = containerOf(pieces, entry); at; at = containerOf(pieces, at)) chain.push(at);
    const record = chain.at(-2);
    if (!record || !layout || (record !== entry && entry.piece.index.isContainer(entry.node)))
      throw new Refusal("In CSV, choose one cell or one row.");
    const [row, start] = [readRow(document.original, startOf(record), layout.spelling), startOf(entry)];
    return { row, column: record === entry ? undefined : row.cells.findLastIndex(({ from }) => from <= start), layout };
  }

  private carryOut(entry: Located, plan: Plan): ByteEdit[] {
    const { text, dialect, document } = this;
    if (dialect === "csv") return editCsv(text, this.csvSite(entry), plan);
    return (dialect === "yaml" ? editYaml : editPunctuated)(text, siteOf(document, entry), plan);
  }

  /** For YAML, what keeps more of the text's manner than `plain` does, but may not be sound. */
  private finerThan(plain: ByteEdit[], entry: Located, plan: Plan): ByteEdit[][] {
    const { text, dialect, document } = this;
    const { index } = entry.piece;
    if (dialect !== "yaml") return [];
    if (plan.kind === "after" && plan.value === undefined) return [withoutAnchors(text, plain)];
    const json = plan.kind === "value" ? minified(plan.value, dialect) : undefined;
    if (json?.[0] !== '"' || index.firstByte[entry.node] !== QUOTE) return [];
    const { from, to } = widen(text, siteOf(document, entry).own);
    const value = inBlock(text.decoded(from, to), index.string(entry.node), unescapeString(json.slice(1, -1)));
    return value === undefined ? [] : [this.carryOut(entry, { kind: "value", value })];
  }

  /** In strict JSON and CSV the places are exact. Other texts are read again, and YAML must come to just this change. */
  private isSound(entry: Located, plan: Plan, edits: ByteEdit[]): boolean {
    const { dialect, document } = this;
    const { original, pieces } = document;
    if (edits.some(({ from, to }, at) => from > to || from < (edits[at - 1]?.to ?? 0))) return false;
    if (isStreamed(dialect) || dialect === "csv" || (dialect !== "yaml" && original.size > LIMITS.editableBytes))
      return true;
    const result = minified(applied(original, edits), dialect);
    if (dialect !== "yaml" || result === undefined) return result !== undefined;
    const value = "value" in plan && plan.value !== undefined ? minified(plan.value, dialect) : undefined;
    const inJson = editPunctuated(new Surroundings(pieces.source), siteOf(document, entry, false), {
      ...plan,
      value,
    } as Plan);
    return result === minified(applied(pieces.source, inJson), "loose");
  }
}

function reasonAgainst(text: string, dialect: Dialect): string {
  try {
    formatSource(new Source(text), { ...DEFAULTS, dialect }, () => {});
    return "This is not one value.";
  } catch (error) {
    if (error instanceof JsonError) return error.problems[0].message.replace("The input", "What you typed");
    throw error;
  }
}

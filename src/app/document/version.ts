/* A document at one moment. A version never changes, and versions share the parts of their texts that are equal. */
import { type ChangeSet, Text } from "@codemirror/state";
import type { CsvReading, Dialect, Rule } from "../../engine/options/types.ts";
import type { Range } from "../../engine/problem.ts";
import type { SchemaText } from "../../engine/schema/file.ts";
import type { TextSize } from "../../engine/text/position.ts";
import type { LineBreaks } from "../../worker/line-breaks.ts";
import type { FileForm, LargeText } from "../../worker/protocol.ts";

/** Another file of a schema. */
export interface Reference extends SchemaText {
  id: number;
  fileName: string;
  text: Uint8Array<ArrayBuffer>;
  /** It was chosen together with the schema, and the references do not tell which of the two is meant. */
  isCandidate?: boolean;
}

export interface Version {
  /** Changes with the text. */
  id: number;
  /** Changes when another document begins. */
  documentId: number;
  text: Text;
  /** Those of `text`, which holds each as LF. */
  lineBreaks: LineBreaks;
  /** Set instead of `text` when that would be too much for the editor. */
  large?: LargeText;
  /** Until the first edit. */
  openedSize?: TextSize;
  name?: string;
  /** That of its file, in which it is saved again. */
  form: FileForm;
  dialect: Dialect;
  /** What the person has corrected of the way in which CSV is read. */
  reading: CsvReading;
  query: string;
  /** The page offered it for this document. The style may ask for it too. */
  expandStrings: boolean;
  /** Those made from the document's rows. */
  rules: Rule[];
  /** The `id` of the text for which the first of them was made. */
  rulesId?: number;
  /** Of a schema. */
  references: Reference[];
  /** The `id` that the last edit by hand gave, or 0 if the text has none in it. */
  handEditId: number;
  /** It is a key that was typed on a blank page, or the `{}` that one closes, and nothing has been set for it. */
  isFalseStart?: boolean;
}

export const BLANK: Version = {
  id: 0,
  documentId: 0,
  text: Text.empty,
  lineBreaks: "\n",
  form: { encoding: "UTF-8", hasBom: false, isGzip: false },
  dialect: "json",
  reading: {},
  query: "",
  expandStrings: false,
  rules: [],
  references: [],
  handEditId: 0,
};

/** A selection made with the mouse often misses the line breaks at the ends of a text. */
const MAX_MARGIN = 1000;

export function isEmpty({ large, text }: Version): boolean {
  return !large && text.length === 0;
}

export function sizeOf({ large, text }: Version): number {
  return large?.blob.size ?? text.length;
}

/** An edit may have put another item at the number that `rule` names. */
export function mayHaveMoved({ rules, rulesId, id }: Version, rule: Rule | undefined): boolean {
  return rules.some((own) => own === rule && /\[\d+\]/.test(own.path)) && rulesId !== id;
}

function isMargin(text: Text, from: number, to: number): boolean {
  return to - from <= MAX_MARGIN && text.sliceString(from, to).trim() === "";
}

/** No document has begun, so a way of reading or a filter is meant for what comes next. */
export function isBlank({ large, name, text }: Version): boolean {
  return !large && !name && isMargin(text, 0, text.length);
}

/** Whether nothing but whitespace is outside `range`. */
export function isWhole(text: Text, { from, to }: Range): boolean {
  return isMargin(text, 0, from) && isMargin(text, to, text.length);
}

export function replacesAll(text: Text, changes: ChangeSet): boolean {
  const ranges: Range[] = [];
  changes.iterChangedRanges((from, to) => ranges.push({ from, to }));
  return ranges.length === 1 && isWhole(text, ranges[0]);
}

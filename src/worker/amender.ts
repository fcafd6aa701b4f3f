/* Edits in place: from an entry of the output's data to a change of the input. */
import { scannedDocument } from "../engine/document.ts";
import { type ByteEdit, type Command, Refusal } from "../engine/edit/command.ts";
import { Editor, toSplices } from "../engine/edit/editor.ts";
import { carryRules } from "../engine/edit/rules.ts";
import { entryAt } from "../engine/edit/site.ts";
import { KB } from "../engine/limits.ts";
import { hidesData } from "../engine/options/resolve.ts";
import type { Rule } from "../engine/options/types.ts";
import type { Located } from "../engine/pieces/piece.ts";
import type { Pipeline } from "../engine/pipeline.ts";
import { isOpener } from "../engine/text/codes.ts";
import { countUnits } from "../engine/text/position.ts";
import { decodeText } from "../engine/text/utf8.ts";
import type { Entry, EntryReader } from "../engine/tree/entries.ts";
import type { Path } from "../engine/tree/paths.ts";
import { SplicedBytes } from "../engine/view/byte-source.ts";
import { spliceBlob } from "./blob-source.ts";
import type { Data } from "./data.ts";
import type { Job } from "./job.ts";
import type { Change } from "./rewrite.ts";

/** A longer insertion may be too much for the editor, so the result is opened as a file is. */
const INSERTED_BYTES = 100 * KB;

/** What a field starts with. */
export interface Editable {
  key: string | undefined;
  /** Undefined if it must not or cannot be shown. `blank` then says why. */
  text: string | undefined;
  blank?: "masked" | "long";
  /** Its own entries have keys. */
  isObject: boolean;
  /** It shows as a container, and in the input is a string. */
  isExpanded: boolean;
}

export interface Amended {
  change: Change;
  key: string | undefined;
  rules: Rule[];
}

export class Amender {
  private readonly job: Job;
  private readonly pipeline: Pipeline;
  private readonly editor: Editor;
  /** In the input, and as the output has it. */
  private readonly entry: Located;
  private readonly shown: Entry;
  private readonly reader: EntryReader;

  constructor(job: Job, data: Data, chain: Entry[]) {
    const pipeline = job.pipeline as Pipeline;
    const { options } = pipeline.task;
    const document = pipeline.open({ scannedDocument });
    if (chain.length === 0) throw new Refusal("There is no value here.");
    if (chain.length === 1 && options.query !== null)
      throw new Refusal("This is the list of matches. Choose one of them.");
    this.shown = chain[chain.length - 1];
    const start = chain.length === 1 ? -1 : data.toPieces(this.shown.keyFrom);
    const { byteOffset, isInside } = (start >= 0 && pipeline.expansion?.toSource(start)) || {
      byteOffset: start,
      isInside: false,
    };
    if (isInside) throw new Refusal("This is inside a string that was expanded. Keep it as a string to edit it.");
    this.job = job;
    this.pipeline = pipeline;
    this.reader = data.reader;
    this.editor = new Editor(document, options.dialect, pipeline.translation?.layout);
    this.entry = entryAt(document.pieces, byteOffset);
  }

  editable(): Editable {
    const { entry, shown, reader, pipeline } = this;
    const { index } = entry.piece;
    const { rules } = pipeline.task.options;
    const showsEntries = isOpener(shown.firstByte);
    const common = {
      key: index.keyTo[entry.node] > 0 ? index.key(entry.node) : undefined,
      isObject: index.isObject(entry.node),
      isExpanded: showsEntries && !index.isContainer(entry.node),
    };
    const isMask = shown.to - shown.from === 5 && reader.text(shown.from, shown.to) === '"***"';
    const mayHide = isMask || index.isContainer(entry.node) || showsEntries;
    if (hidesData(rules) && mayHide) return { ...common, text: undefined, blank: "masked" };
    const text = this.editor.textOf(entry);
    return { ...common, text, blank: text === undefined ? "long" : undefined };
  }

  /** `rules` are the document's own. */
  amend(command: Command, rules: Rule[]): Amended {
    const { entry } = this;
    if (command.kind === "value" && /^"?\*\*\*"?$/.test(command.text.trim()) && this.editable().blank === "masked")
      throw new Refusal("That is the mask. The value under it was left as it is.");
    const { edits, key } = this.editor.edit(entry, command);
    return {
      change: this.changeOf(edits),
      key,
      rules: rules.length > 0 ? this.carry(rules, command.kind, key) : rules,
    };
  }

  private carry(rules: Rule[], kind: Command["kind"], key: string | undefined): Rule[] {
    const { entry, pipeline, editor } = this;
    const path = pipeline.open({ scannedDocument }).pieces.pathOf(entry);
    // A cell of CSV is only ever emptied, and its key is that of every row.
    if (pipeline.task.options.dialect === "csv" && path.length > 1) {
      const inItsRow = (rule: Rule): Path => [Number(/^\$\[(\d+)\]/.exec(rule.path)?.[1] ?? 0), ...path.slice(1)];
      return kind === "key" ? rules.flatMap((rule) => carryRules([rule], inItsRow(rule), kind, key)) : rules;
    }
    const carried = carryRules(rules, path, kind, key);
    return editor.hasTwin(entry) ? [...new Set([...rules, ...carried])] : carried;
  }

  private changeOf(edits: ByteEdit[]): Change {
    const { content } = this.job.request;
    const { bytes, source } = this.pipeline.input;
    const splices = toSplices(bytes.size, edits);
    if (!Array.isArray(content)) return spliceBlob(content, splices);
    const whole = new SplicedBytes(bytes, splices);
    if (whole.size - bytes.size > INSERTED_BYTES)
      return new Blob([whole.read(0, whole.size) as Uint8Array<ArrayBuffer>]);
    const unitsAt = (byteOffset: number): number =>
      (source?.bomUnits ?? 0) + countUnits(bytes.read(0, byteOffset), 0, byteOffset);
    return edits.map(({ from, to, parts }) => ({
      from: unitsAt(from),
      to: unitsAt(to),
      insert: parts
        .map((part) => (typeof part === "string" ? part : decodeText(bytes.read(part.from, part.to))))
        .join(""),
    }));
  }
}

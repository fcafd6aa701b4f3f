/* Edits in place: from a value's place to a change of the input. */
import type { Effect } from "../engine/edit/address.ts";
import { type ByteEdit, type Command, Refusal } from "../engine/edit/command.ts";
import { Editor, toSplices } from "../engine/edit/editor.ts";
import { descend } from "../engine/edit/find.ts";
import { carryRules } from "../engine/edit/rules.ts";
import { KB } from "../engine/limits.ts";
import { hidesData } from "../engine/options/resolve.ts";
import type { Rule } from "../engine/options/types.ts";
import type { Located } from "../engine/pieces/piece.ts";
import type { Pipeline } from "../engine/pipeline.ts";
import { decodeText } from "../engine/text/utf8.ts";
import type { Path } from "../engine/tree/paths.ts";
import { SplicedBytes } from "../engine/view/byte-source.ts";
import { SHOWN } from "../engine/writer/ruling.ts";
import { spliceBlob } from "./blob-source.ts";
import type { Job } from "./job.ts";
import { Places, type ValuePlace } from "./places.ts";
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
  /** Undefined if more may have changed than one entry. */
  effect: Effect | undefined;
  rules: Rule[];
}

/** Undefined if the value has gone. */
export function amenderAt(job: Job, place: ValuePlace): Amender | undefined {
  const places = new Places(job);
  const [address, shown] = [places.addressOf(place), places.valueAt(place)];
  if (!address || !shown) return undefined;
  const { entry, depth } = descend(places.document.pieces, address);
  if (depth < address.length)
    throw new Refusal("This is inside a string that was expanded. Keep it as a string to edit it.");
  return new Amender(job, places, entry, shown);
}

class Amender {
  private readonly job: Job;
  private readonly places: Places;
  private readonly pipeline: Pipeline;
  private readonly editor: Editor;
  /** In the input, and with strings expanded. */
  private readonly entry: Located;
  private readonly shown: Located;

  constructor(job: Job, places: Places, entry: Located, shown: Located) {
    const { pipeline, document } = places;
    this.job = job;
    this.places = places;
    this.pipeline = pipeline;
    this.editor = new Editor(document, pipeline.task.options.dialect, pipeline.translation?.layout);
    this.entry = entry;
    this.shown = shown;
  }

  editable(): Editable {
    const { entry, shown, pipeline } = this;
    const { index } = entry.piece;
    const showsEntries = shown.piece.index.isContainer(shown.node);
    const common = {
      key: index.keyTo[entry.node] > 0 ? index.key(entry.node) : undefined,
      isObject: index.isObject(entry.node),
      isExpanded: showsEntries && !index.isContainer(entry.node),
    };
    const mayHide =
      hidesData(pipeline.task.options.rules) &&
      (showsEntries || pipeline.styling?.plan.ruling(shown.piece).stateOf(shown.node) !== SHOWN);
    if (mayHide) return { ...common, text: undefined, blank: "masked" };
    const text = this.editor.textOf(entry);
    return { ...common, text, blank: text === undefined ? "long" : undefined };
  }

  /** `rules` are the document's own. */
  amend(command: Command, rules: Rule[]): Amended {
    const { entry } = this;
    if (command.kind === "value" && /^"?\*\*\*"?$/.test(command.text.trim()) && this.editable().blank === "masked")
      throw new Refusal("That is the mask. The value under it was left as it is.");
    const { edits, key, effect } = this.editor.edit(entry, command);
    return {
      change: this.changeOf(edits),
      effect,
      rules: rules.length > 0 ? this.carry(rules, command.kind, key) : rules,
    };
  }

  private carry(rules: Rule[], kind: Command["kind"], key: string | undefined): Rule[] {
    const { entry, pipeline, editor } = this;
    const path = this.places.document.pieces.pathOf(entry);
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
    const { bytes } = this.pipeline.input;
    const splices = toSplices(bytes.size, edits);
    if (!Array.isArray(content)) return spliceBlob(content, splices);
    const whole = new SplicedBytes(bytes, splices);
    if (whole.size - bytes.size > INSERTED_BYTES)
      return new Blob([whole.read(0, whole.size) as Uint8Array<ArrayBuffer>]);
    return edits.map(({ from, to, parts }) => ({
      from: this.places.unitsAt(from),
      to: this.places.unitsAt(to),
      insert: parts
        .map((part) => (typeof part === "string" ? part : decodeText(bytes.read(part.from, part.to))))
        .join(""),
    }));
  }
}

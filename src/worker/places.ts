/* From a value on show to its place in the input, and from a place that the page has carried along back to the value. */
import { type Document, scannedDocument } from "../engine/document.ts";
import type { Address } from "../engine/edit/address.ts";
import { Refusal } from "../engine/edit/command.ts";
import { addressAt, addressOf, descend, startOf } from "../engine/edit/find.ts";
import { containerOf, entryAt } from "../engine/edit/site.ts";
import type { Located } from "../engine/pieces/piece.ts";
import type { Pieces } from "../engine/pieces/pieces.ts";
import type { Pipeline } from "../engine/pipeline.ts";
import { countUnits } from "../engine/text/position.ts";
import type { Entry } from "../engine/tree/entries.ts";
import { byteOffsetsOf } from "../engine/view/locate.ts";
import { finish } from "../engine/work.ts";
import type { Data } from "./data.ts";
import type { Job } from "./job.ts";

export interface ValuePlace {
  /** It may lead into a string that was expanded. */
  address: Address;
  /** Where the value, or the expanded string that holds it, starts in an editor's text, and how many levels down. */
  written?: { unitOffset: number; depth: number };
  /** The text has changed by other means than edits in place, so `written` says where the value is now. */
  isRetyped?: boolean;
  /** Its offset in the output's data when it was last seen. */
  near: number;
}

export class Places {
  readonly pipeline: Pipeline;
  readonly document: Document;
  /** The document's, with strings expanded if that is asked for. */
  readonly pieces: Pieces;
  private readonly job: Job;

  constructor(job: Job) {
    this.job = job;
    this.pipeline = job.pipeline as Pipeline;
    this.document = this.pipeline.open({ scannedDocument });
    this.pieces = this.pipeline.styling?.plan.pieces ?? this.document.pieces;
  }

  /** Of the entry that holds an offset of the data. */
  placeOf(data: Data, near: number): ValuePlace {
    const { document, pieces, pipeline } = this;
    const entry = data.reader.locate(near).slice(1).at(-1);
    if (!entry && pipeline.task.options.query !== null)
      throw new Refusal("This is the list of matches. Choose one of them.");
    const address = entry ? addressOf(pieces, entryAt(pieces, data.toPieces(entry.keyFrom))) : [];
    if (!Array.isArray(this.job.request.content)) return { address, near };
    const { entry: outer, depth } = descend(document.pieces, address);
    const [byteOffset] = document.toOriginal([Math.max(startOf(outer), 0)]);
    return { address, near, written: { unitOffset: this.unitsAt(byteOffset), depth } };
  }

  /** Undefined if the value has gone. */
  addressOf({ address, written, isRetyped }: ValuePlace): Address | undefined {
    if (!isRetyped) return address;
    if (!written || !Array.isArray(this.job.request.content)) return undefined;
    const { original, unitShift } = this.document;
    const [byteOffset] = finish(byteOffsetsOf(original, [written.unitOffset], unitShift)).values();
    return addressAt(this.document, byteOffset, written.depth)?.concat(address.slice(written.depth));
  }

  /** In `pieces`. Undefined if it has gone. */
  valueAt(place: ValuePlace): Located | undefined {
    const address = this.addressOf(place);
    const found = address && descend(this.pieces, address);
    return found?.depth === address?.length ? found?.entry : undefined;
  }

  /** The entries of the data from its root down to the value. Undefined if the output does not have it. */
  async chainTo(data: Data, place: ValuePlace): Promise<Entry[] | undefined> {
    const value = this.valueAt(place);
    const byteOffset = value && (await data.fromPieces(startOf(value), place.near));
    return byteOffset === undefined ? undefined : data.reader.locate(byteOffset);
  }

  /** For an entry of the input's own text: how many steps of its path may be shown, and whether all of its value may. */
  exposureAt(address: Address): { shownSteps: number; showsValue: boolean } {
    const { pieces } = this.document;
    const hidden = this.pipeline.redaction?.valuesOf(this.document);
    const { entry, depth } = descend(pieces, address);
    let shownSteps = depth;
    for (let [at, steps] = [entry, depth]; steps > 0; at = containerOf(pieces, at) as Located, steps--)
      if (hidden?.showsKey(at) === false) shownSteps = steps - 1;
    return { shownSteps, showsValue: !hidden?.touches(entry) };
  }

  /** The offset in an editor's text of one in the input's bytes. */
  unitsAt(byteOffset: number): number {
    const { original, unitShift } = this.document;
    return unitShift + countUnits(original.read(0, byteOffset), 0, byteOffset);
  }
}

/* What the page asks of one job's tree: its rows, their paths and values, and edits to them. */
import type { Command } from "../engine/edit/command.ts";
import { formatBytes, LIMITS } from "../engine/limits.ts";
import type { Rule } from "../engine/options/types.ts";
import type { Place } from "../engine/text/position.ts";
import { unescapeString } from "../engine/text/strings.ts";
import type { Entry } from "../engine/tree/entries.ts";
import type { TreeModel } from "../engine/tree/model.ts";
import { type Path, toJsonPath } from "../engine/tree/paths.ts";
import {
  describeRow,
  pathOf,
  readStringPart,
  type StringPart,
  type TreeRow,
  valueText,
} from "../engine/tree/values.ts";
import type { Amended, Editable } from "./amender.ts";
import { loadOnce } from "./load-once.ts";
import { Places, type ValuePlace } from "./places.ts";
import { type Hit, Searcher } from "./searcher.ts";
import { type Pointer, Views } from "./views.ts";

const loadAmender = loadOnce(() => import("./amender.ts"));

export interface TreePage {
  first: number;
  rows: TreeRow[];
  total: number;
  /** The document has been read to its end, so the counts are final. */
  isComplete: boolean;
}

export class Explorer extends Views {
  readonly searcher = new Searcher(this);

  /** A tree that is new opens as far as fills a `screen` of rows. */
  async rows(first: number, count: number, screen = 0): Promise<TreePage> {
    const model = await this.filledTree(screen);
    const { reader } = model;
    const total = reader.source.size > 0 ? model.rowCount : 0;
    const start = Math.max(Math.min(first, total - count), 0);
    const described = Array.from(total > 0 ? model.rows(start, count) : [], (placed) => ({
      from: placed.entry.from,
      row: describeRow(reader, placed),
    }));
    const matches = described.filter(({ row }) => row.level === 2);
    const paths = matches.length > 0 ? this.needData().matchPaths?.(matches.map(({ from }) => from)) : [];
    for (const [at, path] of paths?.entries() ?? []) matches[at].row.path = toJsonPath(path);
    const rows = described.map(({ row }) => row);
    return { first: start, rows, total, isComplete: reader.outline.isComplete };
  }

  /** Opens the containers above the value. Undefined if the tree does not have it. */
  async rowOf(place: ValuePlace, screen: number): Promise<number | undefined> {
    const model = await this.filledTree(screen);
    const chain = await new Places(this.job).chainTo(this.needData(), place);
    return chain && model.reveal(chain);
  }

  /** Of the value that is at an offset of the data. */
  placeOf(byteOffset: number): ValuePlace {
    return new Places(this.job).placeOf(this.needData(), byteOffset);
  }

  /** Undefined, like the next two, if the value has gone. */
  async editable(place: ValuePlace): Promise<Editable | undefined> {
    return (await loadAmender()).amenderAt(this.job, place)?.editable();
  }

  async amend(place: ValuePlace, command: Command, rules: Rule[]): Promise<Amended | undefined> {
    return (await loadAmender()).amenderAt(this.job, place)?.amend(command, rules);
  }

  /** The path that a rule needs to match the value. */
  inputPath(place: ValuePlace): Path | undefined {
    const places = new Places(this.job);
    const value = places.valueAt(place);
    return value && places.pieces.pathOf(value);
  }

  async setOpen(row: number, isOpen: boolean): Promise<void> {
    (await this.tree()).setOpen(row, isOpen);
  }

  /** Returns false if it stopped at the limit. */
  async expandTo(depth: number): Promise<boolean> {
    return (await this.wholeTree()).expandTo(depth);
  }

  async parentRow(row: number): Promise<number> {
    const model = await this.tree();
    return model.reveal(model.chain(row).slice(0, -1));
  }

  async lastRow(): Promise<number> {
    return (await this.wholeTree()).rowCount - 1;
  }

  /** Under a filter, that of the value in the input. It stops before a key that a rule hides. */
  async path(pointer: Pointer): Promise<Path | undefined> {
    const found = await this.find(pointer);
    const entry = found?.chain.slice(1).at(-1);
    const data = pointer.view === "input" ? undefined : this.data;
    if (entry && data?.matchPaths) return data.inputPath(entry.keyFrom);
    return found && pathOf(found.reader, found.chain).slice(0, this.exposure(pointer, found.chain)?.shownSteps);
  }

  async value(pointer: Pointer): Promise<string> {
    await this.needData().finished;
    const found = await this.find(pointer);
    const entry = found?.chain.at(-1);
    if (!found || !entry) throw new Error("There is no value here.");
    if (this.exposure(pointer, found.chain)?.showsValue === false)
      throw new Error("A rule may hide data in this value. Click it in the output to copy what shows.");
    if (entry.to - entry.from > LIMITS.clipboardBytes) {
      throw new Error(
        `This value is over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Filter by its path, then use Download.`,
      );
    }
    return valueText(found.reader, entry);
  }

  async stringPart(row: number, from: number | undefined): Promise<StringPart> {
    const model = await this.wholeTree();
    return readStringPart(model.reader, model.chain(row).at(-1) as Entry, from);
  }

  async wholeString(row: number): Promise<string> {
    return unescapeString((await this.value({ view: "tree", row })).slice(1, -1));
  }

  async inputPlace(pointer: Pointer): Promise<Place | undefined> {
    const entry = (await this.find(pointer))?.chain.at(-1);
    return entry && this.placeAt(this.job.input, this.needData().toInput(entry.keyFrom));
  }

  hitFrom(cursor: Pointer): Promise<number | undefined> {
    return this.searcher.hitFrom(cursor);
  }

  hit(number: number): Promise<Hit | undefined> {
    return this.searcher.hit(number);
  }

  /** Undefined if all may be shown. Every view but the input has had the rules applied. */
  private exposure({ view }: Pointer, chain: Entry[]): ReturnType<Places["exposureAt"]> | undefined {
    if (view !== "input" || !this.job.pipeline?.redaction) return undefined;
    return new Places(this.job).exposureAt(chain.slice(1).map(({ index }) => index));
  }

  private async filledTree(screen: number): Promise<TreeModel> {
    const model = await this.tree();
    if (this.isUntouched && model.reader.source.size > 0) model.fill(screen);
    this.isUntouched = false;
    return model;
  }
}

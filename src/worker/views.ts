/* The data, the tree and the table of one job, each made on first use, and the entry that a pointer is at in any view. */
import { isStreamed } from "../engine/options/resolve.ts";
import type { CellPlace } from "../engine/table/hits.ts";
import type { Place } from "../engine/text/position.ts";
import type { Entry } from "../engine/tree/entries.ts";
import { type OpenState, TreeModel } from "../engine/tree/model.ts";
import type { MarkedText } from "../engine/view/marked-text.ts";
import { type Data, dataOf, type Outlined, outline } from "./data.ts";
import type { Job } from "./job.ts";
import { loadOnce } from "./load-once.ts";
import { Pacer } from "./pace.ts";
import type { Begin, Pane } from "./protocol.ts";
import type { Tabulator } from "./tabulator.ts";

const loadTabulator = loadOnce(() => import("./tabulator.ts"));

export type View = Pane | "tree" | "table";

/** A tree row, a cell with the offset of its value in the data, or a cursor in one of the texts. */
export type Pointer =
  { view: "tree"; row: number } | ({ view: "table"; byteOffset: number } & CellPlace) | { view: Pane; place: Place };

export interface TreeMemory {
  documentId: number;
  query: string | null;
  open: OpenState;
}

export class Views {
  readonly job: Job;
  /** What was open in the last version of this document that had a tree. */
  private readonly inherited: OpenState | undefined;
  protected isUntouched: boolean;
  protected data: Data | undefined;
  private inputOutline: Outlined | undefined;
  private modelPromise: Promise<TreeModel> | undefined;
  private model: TreeModel | undefined;
  private readonly begin: Begin;
  private tabulator: Tabulator | undefined;

  constructor(job: Job, memory: TreeMemory | undefined, begin: Begin) {
    this.job = job;
    this.begin = begin;
    this.inherited = memory?.documentId === job.request.documentId ? memory.open : undefined;
    this.isUntouched = !this.inherited || memory?.query !== job.request.options.query;
  }

  get memory(): TreeMemory | undefined {
    return (
      this.model && {
        documentId: this.job.request.documentId,
        query: this.job.request.options.query,
        open: this.model.state,
      }
    );
  }

  /** The code comes first, since the outline's pass would hold up its loading. */
  async table(): Promise<Tabulator> {
    const { Tabulator } = await loadTabulator();
    this.tabulator ??= new Tabulator(this.job, this.needData(), this.begin);
    return this.tabulator;
  }

  async placeAt(text: MarkedText, byteOffset: number): Promise<Place> {
    if (byteOffset > text.end.byteOffset) await this.job.finishMarks(text, new Pacer(this.job.signal));
    const { line, column } = text.positionAt(byteOffset);
    return { line, column };
  }

  needData(): Data {
    this.data ??= dataOf(this.job);
    if (!this.data) throw new DOMException("The job has no data to explore.", "AbortError");
    return this.data;
  }

  async tree(): Promise<TreeModel> {
    const { reader, started, finished } = this.needData();
    const { inherited } = this;
    this.modelPromise ??= (inherited?.branches.length ? finished : started).then(() => {
      this.model = new TreeModel(reader);
      if (inherited) this.model.restore(inherited);
      return this.model;
    });
    return this.modelPromise;
  }

  async wholeTree(): Promise<TreeModel> {
    await this.needData().finished;
    return this.tree();
  }

  async find(pointer: Pointer): Promise<{ reader: Outlined["reader"]; chain: Entry[] } | undefined> {
    const { job } = this;
    if (pointer.view === "tree") {
      const model = await this.tree();
      return { reader: model.reader, chain: model.chain(pointer.row) };
    }
    if (pointer.view === "table") {
      const { reader } = this.needData();
      return { reader, chain: reader.locate(pointer.byteOffset) };
    }
    const { dialect, to } = job.request.options;
    const text = job[pointer.view];
    if (!text || (pointer.view === "input" ? !isStreamed(dialect) : to !== "json")) return undefined;
    if (pointer.view === "input" && !job.replay)
      this.inputOutline ??= outline(job.input.source, dialect === "jsonl", job.signal);
    const { reader, finished } = (pointer.view === "input" && this.inputOutline) || this.needData();
    await finished;
    const byteOffset = nearestToken(text, text.offsetOf(pointer.place));
    const inData = pointer.view === "input" ? byteOffset : this.needData().fromOutput(byteOffset);
    return inData === undefined ? undefined : { reader, chain: reader.locate(inData) };
  }
}

/** A cursor in a line's indent means the line's first token; one after a value or its comma, that value. */
function nearestToken({ source }: MarkedText, byteOffset: number): number {
  const from = Math.max(byteOffset - 4, 0);
  const around = String.fromCharCode(...source.read(from, byteOffset + 1000));
  const [before, after] = [around.slice(0, byteOffset - from), around.slice(byteOffset - from)];
  if (/^(?:,|[ \t]*(?:[\r\n]|$))/.test(after)) return Math.max(byteOffset - (before.endsWith(",") ? 2 : 1), 0);
  return byteOffset + after.search(/[^ \t]/);
}

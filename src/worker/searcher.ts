/* One search at a time, in any of a job's views. */
import type { Place } from "../engine/text/position.ts";
import type { Entry } from "../engine/tree/entries.ts";
import type { MarkedText } from "../engine/view/marked-text.ts";
import type { Quoting } from "../engine/view/quoting.ts";
import { Search } from "../engine/view/search.ts";
import { Pacer } from "./pace.ts";
import type { OnProgress, Pane, Tally } from "./protocol.ts";
import type { Pointer, Views } from "./views.ts";

export type Hit = { row: number; column?: number } | { from: Place; to: Place };

export class Searcher {
  private readonly views: Views;
  private searching: { search: Search; view: Pane | "tree" } | { view: "table" } | undefined;

  constructor(views: Views) {
    this.views = views;
  }

  /** Searches the view that `cursor` is in. With no hit after the cursor, the first is the text's first. */
  async search(
    cursor: Pointer,
    query: string,
    matchCase: boolean,
    quoting: Quoting,
    signal: AbortSignal,
    onProgress: OnProgress,
  ): Promise<Tally> {
    if (cursor.view === "table") {
      this.searching = { view: "table" };
      return (await this.views.table()).search(cursor, query, matchCase, signal, onProgress);
    }
    const { view } = cursor;
    const source = view === "tree" ? this.views.needData().reader.source : this.views.job[view]?.source;
    if (!source) return { count: 0, first: undefined };
    if (view === "tree") await this.views.needData().written;
    const from = await this.offsetOf(cursor);
    signal.throwIfAborted();
    const search = new Search(source, query, matchCase, quoting);
    this.searching = { search, view };
    let read = 0;
    let first: number | undefined;
    const tally = (): Tally => {
      if (read >= from) first ??= search.firstFrom(from);
      return { count: search.count, first };
    };
    await new Pacer(signal, () => onProgress({ fraction: read / source.size, tally: tally() })).each(
      source.chunks(),
      (chunk) => {
        search.write(chunk);
        read += chunk.length;
      },
    );
    search.write(new Uint8Array(0), true);
    return { count: search.count, first: tally().first ?? (search.count > 0 ? 0 : undefined) };
  }

  /** The number of the first hit at or after `cursor`. */
  async hitFrom(cursor: Pointer): Promise<number | undefined> {
    const { searching } = this;
    if (cursor.view === "table") return (await this.views.table()).hits?.firstFrom(cursor);
    return searching?.view === cursor.view ? searching.search.firstFrom(await this.offsetOf(cursor)) : undefined;
  }

  /** In the tree, this opens the containers around the hit. */
  async hit(number: number): Promise<Hit | undefined> {
    if (this.searching?.view === "table") return (await this.views.table()).hits?.hit(number);
    const range = this.searching?.search.hit(number);
    if (!range || !this.searching) return undefined;
    const { view } = this.searching;
    if (view !== "tree") {
      const text = this.views.job[view] as MarkedText;
      return { from: await this.views.placeAt(text, range.from), to: await this.views.placeAt(text, range.to) };
    }
    const model = await this.views.wholeTree();
    return { row: model.reveal(model.reader.locate(range.from)) };
  }

  private async offsetOf(cursor: Exclude<Pointer, { view: "table" }>): Promise<number> {
    if (cursor.view !== "tree") return this.views.job[cursor.view]?.offsetOf(cursor.place) ?? 0;
    const model = await this.views.tree();
    return cursor.row > 0 && cursor.row < model.rowCount ? (model.chain(cursor.row).at(-1) as Entry).keyFrom : 0;
  }
}

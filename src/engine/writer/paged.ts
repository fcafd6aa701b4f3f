/* The styled writer's output in pages, with the way between its bytes and its entries. */
import type { Located } from "../pieces/piece.ts";
import { lastAtOrBefore } from "../text/position.ts";
import { PagedText, type Paging } from "../view/paged-text.ts";
import type { Work } from "../work.ts";
import type { Bookmark } from "./bookmark.ts";
import type { Plan } from "./plan.ts";
import { Writer, type WriterHooks } from "./writer.ts";

export interface Entry {
  /** Undefined for the array of matches. */
  value: Located | undefined;
  byteOffset: number;
  number: number;
}

export class PagedOutput extends PagedText<Bookmark> {
  private readonly plan: Plan;
  private readonly hooks: WriterHooks;

  constructor(plan: Plan, hooks: WriterHooks = {}, paging?: Paging) {
    super(plan.pieces, () => new Writer(plan, hooks), paging);
    this.plan = plan;
    this.hooks = hooks;
  }

  /** The last entry that starts at or before `byteOffset`. */
  entryAt(byteOffset: number): Entry | undefined {
    return this.findEntry(this.pageAt(byteOffset), (entry) => entry.byteOffset <= byteOffset);
  }

  /** The values that start at ascending offsets, in one writing. It stops after `mostBytes`, so the last may be missing. */
  valuesAt<Result>(byteOffsets: number[], take: (value: Located) => Result, mostBytes: number): Result[] {
    const found: Result[] = [];
    const onEntry: WriterHooks["onEntry"] = (value, byteOffset) => {
      if (value && byteOffset >= byteOffsets[found.length]) found.push(take(value));
    };
    const chunks = new Writer(this.plan, { ...this.hooks, onEntry }).chunks(
      this.bookmarks[this.pageAt(byteOffsets[0])],
    );
    for (let written = 0; found.length < byteOffsets.length && written < mostBytes; )
      written += chunks.next().value?.length ?? mostBytes;
    return found;
  }

  /**
   * The offset of the entry that `isWanted`. A filter may give a value twice, so it is the one nearest to `near`.
   * The search starts just before there, where a value mostly is after an edit.
   */
  *offsetOf(isWanted: (value: Located) => boolean, near: number): Work<number | undefined> {
    const first = Math.max(this.pageAt(near) - 1, 0);
    let [found, reached] = [Number.POSITIVE_INFINITY, 0];
    const onEntry: WriterHooks["onEntry"] = (value, byteOffset) => {
      reached = byteOffset;
      if (value && Math.abs(byteOffset - near) < Math.abs(found - near) && isWanted(value)) found = byteOffset;
    };
    for (const [page, end] of [
      [first, Number.POSITIVE_INFINITY],
      [0, this.bookmarks[first]?.byteOffset ?? -1],
    ]) {
      const chunks = new Writer(this.plan, { ...this.hooks, onEntry }).chunks(this.bookmarks[page]);
      for (reached = 0; reached < Math.min(end, near + Math.abs(found - near)) && !chunks.next().done; ) yield;
      if (Number.isFinite(found)) return found;
    }
    return undefined;
  }

  entryNumber(number: number): Entry | undefined {
    const page = lastAtOrBefore(this.bookmarks, number, (bookmark) => bookmark?.entries ?? 0);
    return this.findEntry(Math.max(page, 0), (entry) => entry.number <= number);
  }

  private findEntry(lastPage: number, isEarly: (entry: Entry) => boolean): Entry | undefined {
    let found: Entry | undefined;
    for (let page = lastPage; page >= 0 && !found; page--) {
      const end = this.bookmarks[page + 1]?.entries ?? Number.POSITIVE_INFINITY;
      let isPast = end === (this.bookmarks[page]?.entries ?? 0);
      const onEntry: WriterHooks["onEntry"] = (value, byteOffset, number) => {
        const entry = { value, byteOffset, number };
        if (isEarly(entry)) found = entry;
        isPast ||= found !== entry || number + 1 >= end;
      };
      const chunks = new Writer(this.plan, { ...this.hooks, onEntry }).chunks(this.bookmarks[page]);
      while (!isPast && !chunks.next().done);
    }
    return found;
  }
}

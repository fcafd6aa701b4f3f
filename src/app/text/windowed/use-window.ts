/* Keeps a block of rows around what the windowed view shows, and fetches more as it moves. */

import { useState } from "react";
import { lastAtOrBefore, type Place } from "../../../engine/text/position.ts";
import type { Row, TextWindow } from "../../../engine/view/rows.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { OpenDocument } from "../../document/document.ts";
import { isAborted } from "../../ui/notices.ts";
import { comparePlaces, Folding } from "./folding.ts";

/** Rows kept on each side of the screen. */
const MARGIN = 80;

export const END = Number.MAX_SAFE_INTEGER;

interface Move {
  at: number | Place;
  /** The top row, counted from the one that holds `at`. */
  shift: number;
}

export class WindowModel {
  visible = 0;
  width = 0;
  /** Where the reader clicked or was taken, until they scroll away. */
  cursor: Place | undefined;
  /** Where it was begun, and where it ends. */
  selection: [anchor: Place, head: Place] | undefined;
  folding = new Folding();
  private readonly doc: OpenDocument;
  private readonly pane: Pane;
  private readonly onChange: () => void;
  private block: TextWindow = { rows: [], anchor: 0, reachesEnd: true };
  private top = 0;
  /** The end was asked for, so the view stays there as more of the text becomes known. */
  private followsEnd = false;
  /** One request is under way at a time. A newer move replaces one that is waiting. */
  private waiting: Move | undefined;
  private isFetching = false;
  private isJumping = false;
  /** Rows scrolled since the request under way was sent. */
  private drift = 0;

  constructor(doc: OpenDocument, pane: Pane, onChange: () => void) {
    this.doc = doc;
    this.pane = pane;
    this.onChange = onChange;
  }

  get rows(): Row[] {
    return this.block.rows.slice(this.top, this.top + this.visible + 1);
  }

  get isAtEnd(): boolean {
    return this.block.reachesEnd && this.top >= this.block.rows.length - this.visible;
  }

  /** More text may have become known, or the size of the view has changed. */
  get needsMore(): boolean {
    return this.followsEnd || this.block.reachesEnd || this.block.rows.length - this.top < this.visible + MARGIN / 2;
  }

  jump(at: Move["at"], shift = 0): void {
    this.cursor = undefined;
    this.followsEnd = at === END;
    this.isJumping = true;
    this.drift = 0;
    this.request({ at, shift });
  }

  /** Scrolls to `place` only if it is not on screen. */
  show(place: Place): void {
    const { rows } = this;
    const at = lastAtOrBefore(rows, 0, (row) => comparePlaces(row, place));
    if (this.folding.openAround(place) || at < 0 || at >= rows.length - 2)
      this.jump(place, -Math.floor(this.visible / 2));
    this.cursor = place;
  }

  select(selection: WindowModel["selection"]): void {
    this.selection = selection;
    this.onChange();
  }

  /** So many rows on from `place`, as far as they are at hand. Past the last is the end of that row. */
  placeAfter(place: Place, count: number): Place {
    const { rows } = this.block;
    const at = this.numberOf(place);
    const row = rows[Math.min(Math.max(at + count, 0), rows.length - 1)];
    if (!row) return place;
    const { length } = [...row.text];
    const inRow = at + count >= rows.length ? length : at + count < 0 ? 0 : place.column - (rows[at]?.column ?? 1);
    return { line: row.line, column: row.column + Math.min(Math.max(inRow, 0), length) };
  }

  /** Scrolls just enough to have a place that is at hand on screen. */
  follow(place: Place): void {
    const at = this.numberOf(place) - this.top;
    if (at < 0 || at >= this.visible) this.scrollBy(at < 0 ? at : at - this.visible + 1);
  }

  /** For another text. */
  reset(): void {
    [this.selection, this.folding] = [undefined, new Folding()];
  }

  refresh(): void {
    if (this.followsEnd) this.jump(END);
    else if (!this.isJumping) this.request({ at: this.block.rows[this.top]?.byteOffset ?? 0, shift: 0 });
  }

  scrollBy(rows: number): void {
    this.cursor = undefined;
    this.followsEnd = false;
    this.drift += rows;
    if (this.isJumping) return;
    const wanted = this.top + rows;
    this.top = this.clamp(wanted);
    this.onChange();
    const isNearStart = this.top < MARGIN / 2 && this.block.rows[0]?.byteOffset > 0;
    if (!this.isFetching && (isNearStart || (this.needsMore && !this.block.reachesEnd))) {
      this.drift = 0;
      this.request({ at: this.block.rows[this.top].byteOffset, shift: wanted - this.top });
    }
  }

  private numberOf(place: Place): number {
    return lastAtOrBefore(this.block.rows, 0, (row) => comparePlaces(row, place));
  }

  private clamp(top: number): number {
    return Math.max(Math.min(top, this.block.rows.length - this.visible), 0);
  }

  private async request(move: Move): Promise<void> {
    this.waiting = move;
    if (this.isFetching) return;
    this.isFetching = true;
    for (let next: Move | undefined = move; next; next = this.waiting) {
      const { at, shift } = next;
      this.waiting = undefined;
      if (!this.isJumping) this.drift = 0;
      const spare = MARGIN + this.visible;
      const request = {
        at,
        before: spare + Math.max(-shift, 0),
        after: spare + Math.max(shift, 0),
        width: this.width,
        folds: this.folding.outermost,
      };
      try {
        const block = await this.doc.engine.call((api) => api.window(this.pane, request));
        this.block = block;
        this.top = this.clamp(block.anchor + shift + (this.waiting ? 0 : this.drift));
        this.onChange();
      } catch (error) {
        if (!isAborted(error)) this.doc.jobs.fail((error as Error).message);
      }
    }
    this.isFetching = this.isJumping = false;
  }
}

export function useWindow(doc: OpenDocument, pane: Pane): WindowModel {
  const [, setVersion] = useState(0);
  const [model] = useState(() => new WindowModel(doc, pane, () => setVersion((version) => version + 1)));
  return model;
}

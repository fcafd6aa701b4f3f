/* The versions that Undo and Redo move between. An edit and an opened file of any size are alike one step. */
import type { ChangeSet, EditorSelection } from "@codemirror/state";
import { LIMITS, MB } from "../../engine/limits.ts";
import type { Version } from "./version.ts";

/** A change to the text, with the selection on each side of it where that is known. */
export interface TextEdit {
  changes: ChangeSet;
  before?: EditorSelection;
  after?: EditorSelection;
}

/** How a version came about, so that an editor can follow without loading the whole text again. */
export interface Move {
  version: Version;
  /** From the text of the version that was left. */
  changes?: ChangeSet;
  selection?: EditorSelection;
}

interface Entry {
  version: Version;
  /** From the entry before. */
  edit?: TextEdit;
  /** About how much memory this version holds that the one before does not. */
  bytes: number;
  /** The step left the filter alone, so taking it back or making it again does too. */
  keepsQuery?: boolean;
  /** The step left the version alone, and moved this history to the other side. Both have this same object for it. */
  swap?: object;
}

/** When memory is short, only a step this large is given up, so typed text outlasts any number of opened files. */
const HEAVY_BYTES = MB;

function addedBytes({ text, lineBreaks, large }: Version, before: Version, edit: TextEdit | undefined): number {
  if (large) return large.reason === "size" && large.blob instanceof File ? 0 : large.blob.size;
  let added = edit ? 0 : text.length;
  if (lineBreaks !== before.lineBreaks) added += lineBreaks.length;
  edit?.changes.iterChangedRanges((_from, _to, from, to) => {
    added += to - from;
  });
  return added;
}

export class History {
  private entries: Entry[];
  private at = 0;

  constructor(first: Version) {
    this.entries = [{ version: first, bytes: 0 }];
  }

  get current(): Version {
    return this.entries[this.at].version;
  }

  get canUndo(): boolean {
    return this.at > 0;
  }

  get canRedo(): boolean {
    return this.at < this.entries.length - 1;
  }

  /** The selection that the last step left. */
  get selection(): EditorSelection | undefined {
    return this.entries[this.at].edit?.after;
  }

  /** The swap that Undo (-1) or Redo (1) would go over, if the step is one. */
  swapAt(step: 1 | -1): object | undefined {
    return this.entries[this.at + Math.max(step, 0)]?.swap;
  }

  push(version: Version, edit?: TextEdit, swap?: object): void {
    const { id, documentId, query } = this.current;
    const bytes = version.id === id ? 0 : addedBytes(version, this.current, edit);
    const keepsQuery = version.documentId === documentId && version.query === query;
    this.entries.splice(++this.at, Number.POSITIVE_INFINITY, { version, edit, bytes, keepsQuery, swap });
    this.trim();
  }

  /** Makes `edit` part of the last step, which must be an edit too. */
  join(version: Version, edit: TextEdit): void {
    const last = this.entries[this.at];
    const { changes, before } = last.edit as TextEdit;
    this.entries[this.at] = {
      ...last,
      version,
      edit: { changes: changes.compose(edit.changes), before, after: edit.after },
      bytes: last.bytes + addedBytes(version, last.version, edit),
    };
  }

  /** Changes the current version without a step. */
  amend(version: Version): void {
    this.entries[this.at].version = version;
  }

  undo(): Move {
    const { edit, keepsQuery } = this.entries[this.at];
    const version = this.go(-1, keepsQuery);
    return { version, changes: edit?.changes.invert(version.text), selection: edit?.before ?? this.selection };
  }

  redo(): Move {
    const { edit, keepsQuery } = this.entries[this.at + 1];
    return { version: this.go(1, keepsQuery), changes: edit?.changes, selection: edit?.after };
  }

  /** Takes `swap` back (-1) or makes it again (1). Steps made since stay made, as the swap is first moved past them. */
  cross(swap: object, step: 1 | -1): void {
    const { entries, current } = this;
    const from = entries.findIndex((entry) => entry.swap === swap);
    if (from >= 0) entries.splice(from, 1);
    if (from >= 0 && from <= this.at) this.at--;
    this.amend(current);
    entries.splice(this.at + 1, 0, { version: current, bytes: 0, swap });
    if (step > 0) this.at++;
  }

  private go(step: 1 | -1, keepsQuery = false): Version {
    const { query } = this.current;
    this.at += step;
    if (keepsQuery) this.amend({ ...this.current, query });
    return this.current;
  }

  private trim(): void {
    const { entries } = this;
    if (this.at > LIMITS.historySteps) this.drop(0);
    let bytes = entries.slice(0, -1).reduce((sum, entry) => sum + entry.bytes, 0);
    // The last step can always be undone.
    for (let at = 0; bytes > LIMITS.historyBytes && at < this.at - 1; ) {
      if (entries[at].bytes < HEAVY_BYTES) at++;
      else bytes -= this.drop(at);
    }
  }

  /** Returns the bytes that came free: none while the next version shares this one's text. */
  private drop(at: number): number {
    const [{ version, bytes }] = this.entries.splice(at, 1);
    const next = this.entries[at];
    const isShared = next.edit !== undefined || next.version.id === version.id;
    this.entries[at] = { version: next.version, bytes: next.bytes + (isShared ? bytes : 0) };
    this.at--;
    return isShared ? 0 : bytes;
  }
}

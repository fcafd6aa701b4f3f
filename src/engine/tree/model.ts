/* Which containers are open, and from that, which entry is on which row. */
import { LIMITS, MB } from "../limits.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Entry, EntryReader } from "./entries.ts";
import { PENDING } from "./outline.ts";

/** In a container over this size, an open member is looked for only this many places from where it was. */
const SEARCHED_BYTES = 8 * MB;
const NEARBY = 8;

/** A container that has been opened. Closed entries take no memory. */
interface Branch {
  entry: Entry;
  /** The decoded key, by which it is known again after an edit. */
  key: string | undefined;
  isOpen: boolean;
  /** In the order of their entries. */
  branches: Branch[];
  /** The rows below its own. */
  rows: number;
}

/** What was open in an earlier version of the document. */
export type OpenState = Branch;

export interface Placed {
  entry: Entry;
  /** The root is at level 1. */
  level: number;
  container: Entry | undefined;
  isOpen: boolean;
}

function findBranch({ branches }: Branch, index: number): Branch | undefined {
  const branch = branches[lastAtOrBefore(branches, index, ({ entry }) => entry.index)];
  return branch?.entry.index === index ? branch : undefined;
}

export class TreeModel {
  readonly reader: EntryReader;
  private readonly root: Branch;
  private isCounted = false;

  constructor(reader: EntryReader) {
    this.reader = reader;
    this.root = this.makeBranch(reader.root());
  }

  get state(): OpenState {
    return this.root;
  }

  get rowCount(): number {
    if (!this.isCounted) {
      const open = [this.root];
      for (const branch of open) if (branch.isOpen) for (const inner of branch.branches) open.push(inner);
      for (const branch of open.reverse()) {
        if (branch.entry.to === PENDING) this.reader.measure(branch.entry);
        branch.rows = branch.isOpen ? branch.branches.reduce((sum, { rows }) => sum + rows, branch.entry.count) : 0;
      }
      this.isCounted = this.reader.outline.isComplete;
    }
    return this.root.rows + 1;
  }

  /** The entries from the root down to the one on `row`. */
  chain(row: number): Entry[] {
    return this.descend(row).map(({ entry }) => entry);
  }

  /** Each is given while the reader is still at it, so describing it at once costs no second read. */
  *rows(first: number, count: number): Generator<Placed> {
    const path = this.descend(first);
    let current = path.at(-1);
    // For each open container above the current row, the entries still to come in it.
    const levels = path.slice(1).map(({ entry }, at) => {
      const branch = path[at].branch as Branch;
      return { branch, rest: this.reader.entries(branch.entry, entry.index + 1) };
    });
    for (let given = 0; current && given < count; given++) {
      const { entry, branch } = current;
      yield {
        entry,
        level: levels.length + 1,
        container: levels.at(-1)?.branch.entry,
        isOpen: branch?.isOpen ?? false,
      };
      if (branch?.isOpen) levels.push({ branch, rest: this.reader.entries(branch.entry) });
      current = undefined;
      while (!current && levels.length > 0) {
        const level = levels[levels.length - 1];
        const next = level.rest.next();
        if (next.done) levels.pop();
        else current = { entry: next.value, branch: findBranch(level.branch, next.value.index) };
      }
    }
  }

  setOpen(row: number, isOpen: boolean): void {
    const chain = this.chain(row);
    if (chain.at(-1)?.count) this.open(chain).isOpen = isOpen;
  }

  /** The row of the last entry of `chain`, with the containers above it opened. */
  reveal(chain: Entry[]): number {
    if (chain.length > 1) this.open(chain.slice(0, -1));
    if (this.rowCount === 1) return 0;
    let row = 0;
    let branch: Branch | undefined = this.root;
    for (const { index } of chain.slice(1)) {
      row += 1 + index;
      for (const inner of branch?.branches ?? []) if (inner.entry.index < index) row += inner.rows;
      branch = branch && findBranch(branch, index);
    }
    return row;
  }

  /** Opens `depth` levels and closes the rest. Returns false if it stopped at the limit. */
  expandTo(depth: number): boolean {
    const { root, reader } = this;
    // Its count may be from before the outline was complete.
    reader.measure(root.entry);
    root.branches = [];
    root.isOpen = depth > 0;
    this.isCounted = false;
    let left: number = LIMITS.expandedContainers;
    const levels = depth > 1 ? [{ branch: root, rest: reader.entries(root.entry) }] : [];
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const next = level.rest.next();
      if (next.done) levels.pop();
      else if (next.value.count > 0) {
        if (left-- === 0) return false;
        const branch = this.makeBranch(next.value);
        level.branch.branches.push(branch);
        if (levels.length + 1 < depth) levels.push({ branch, rest: reader.entries(branch.entry) });
      }
    }
    return true;
  }

  /** Opens containers, level by level and in order, until there are `rows` rows. */
  fill(rows: number): void {
    const chains = [[this.root.entry]];
    for (const chain of chains) {
      if (this.rowCount >= rows) return;
      this.open(chain);
      if (this.rowCount >= rows) return;
      for (const entry of this.reader.entries(chain[chain.length - 1]))
        if (entry.count > 0) chains.push([...chain, entry]);
    }
  }

  /** Opens what `state` had open: members by their key, items by their place. */
  restore(state: OpenState): void {
    const pairs: [old: Branch, fresh: Branch][] = [[state, this.root]];
    for (const [old, fresh] of pairs) {
      fresh.isOpen = old.isOpen || old.entry.count === 0;
      const wanted = new Map(old.branches.map((branch) => [branch.key ?? branch.entry.index, branch]));
      for (const entry of this.candidates(old, fresh.entry)) {
        const name = this.reader.keyOf(entry) ?? entry.index;
        const match = wanted.get(name);
        if (match && entry.count > 0) {
          const branch = this.makeBranch(entry);
          fresh.branches.push(branch);
          pairs.push([match, branch]);
        }
        if (entry.count > 0) wanted.delete(name);
        if (wanted.size === 0) break;
      }
    }
    this.isCounted = false;
  }

  /** The entries of `container` that may be those which were open in `old`. */
  private *candidates({ branches }: Branch, container: Entry): Generator<Entry> {
    const isShort = container.to - container.from <= SEARCHED_BYTES;
    const reach = branches[0]?.key === undefined ? 0 : isShort ? Number.POSITIVE_INFINITY : NEARBY;
    for (let at = 0; at < branches.length; ) {
      const first = Math.max(branches[at].entry.index - reach, 0);
      let last = branches[at++].entry.index + reach;
      while (at < branches.length && branches[at].entry.index - reach <= last + NEARBY)
        last = branches[at++].entry.index + reach;
      for (const entry of this.reader.entries(container, first)) {
        yield entry;
        if (entry.index >= last) break;
      }
    }
  }

  private makeBranch(entry: Entry): Branch {
    return { entry, key: this.reader.keyOf(entry), isOpen: true, branches: [], rows: 0 };
  }

  /** Opens each container of `chain`, and returns the last. */
  private open(chain: Entry[]): Branch {
    let branch = this.root;
    branch.isOpen = true;
    for (const entry of chain.slice(1)) {
      let inner = findBranch(branch, entry.index);
      if (!inner) {
        inner = this.makeBranch(entry);
        branch.branches.splice(lastAtOrBefore(branch.branches, entry.index, (each) => each.entry.index) + 1, 0, inner);
      }
      inner.isOpen = true;
      branch = inner;
    }
    this.isCounted = false;
    return branch;
  }

  private descend(row: number): { entry: Entry; branch: Branch | undefined }[] {
    if (row < 0 || row >= this.rowCount) return [];
    const path: ReturnType<TreeModel["descend"]> = [{ entry: this.root.entry, branch: this.root }];
    /** Rows past that of `branch`. */
    let left = row;
    for (let branch = this.root; left > 0; ) {
      left--;
      let holder: Branch | undefined;
      for (const inner of branch.branches) {
        if (left < inner.entry.index) break;
        if (left <= inner.entry.index + inner.rows) {
          holder = inner;
          break;
        }
        left -= inner.rows;
      }
      if (!holder) {
        const [entry] = this.reader.entries(branch.entry, left);
        return entry ? [...path, { entry, branch: undefined }] : [];
      }
      left -= holder.entry.index;
      branch = holder;
      path.push({ entry: branch.entry, branch });
    }
    return path;
  }
}

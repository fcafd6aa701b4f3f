/* Beautifies values into rows, up to a budget, and leaves the rest in folds. */
import { decodeText, endOfWholeCharacters } from "../../text/utf8.ts";
import { briefIn, MASKED_TEXT, type Marked } from "../contrast.ts";
import type { Scene } from "../scene.ts";
import { type Entry, keyOf, type Side } from "../side.ts";
import { Contents } from "./contents.ts";
import { BOTH, type Fold, LEFT, RIGHT, type Row, type Trail, trailOf } from "./row.ts";

/** The most of one key or scalar that a row has. */
const TOKEN_BYTES = 1000;

/** What all the rows of one value have in common. */
export type Manner = Pick<Row, "kind" | "sides" | "difference">;

/** The containers of a fold. `other` is the left one of an equal pair, and `lead` is then the right. */
export interface Containers {
  lead: Contents;
  other: Contents | undefined;
}

/** `value` after the entry's key, as that was written. */
export function lineOf(side: Side, entry: Entry, value: string | Marked): Marked {
  const {
    piece: { index },
    node,
  } = entry;
  const { text, marks } = typeof value === "string" ? { text: value, marks: [] } : value;
  const bytes = index.bytes.subarray(index.keyFrom[node], index.keyTo[node]);
  if (bytes.length === 0) return { text, marks };
  const isCut = bytes.length > TOKEN_BYTES;
  const end = isCut ? endOfWholeCharacters(bytes.subarray(0, TOKEN_BYTES)) : bytes.length;
  const key = side.hidesKey(entry) ? `${MASKED_TEXT}: ` : `${decodeText(bytes, 0, end)}${isCut ? '…"' : ""}: `;
  return { text: key + text, marks: marks.map(({ from, to }) => ({ from: from + key.length, to: to + key.length })) };
}

export function bracketsOf({ piece, node }: Entry): string {
  return piece.index.isObject(node) ? "{}" : "[]";
}

/** The entries from the `from`th to the `to`th. */
export function partOf(fold: Fold, from: number, to: number): Fold {
  const runs: number[] = [];
  for (let at = 0, passed = 0; at < fold.runs.length && passed < to; passed += fold.runs[at + 2], at += 3) {
    const [skipped, end] = [Math.max(from - passed, 0), Math.min(to - passed, fold.runs[at + 2])];
    if (skipped < end) runs.push(fold.runs[at] + skipped, fold.runs[at + 1] + skipped, end - skipped);
  }
  return { ...fold, runs, count: to - from };
}

export class Spread {
  readonly rows: Row[] = [];
  hasMasked = false;
  private readonly scene: Scene;
  private readonly manner: Manner;
  private readonly budget: number;

  /** Each level of nesting takes a row, so `budget` also bounds the recursion. */
  constructor(scene: Scene, manner: Manner, budget: number) {
    this.scene = scene;
    this.manner = manner;
    this.budget = budget;
  }

  /** Where an equal pair has no `other`, its left side repeats the right, which means the same. */
  addEntry(lead: Entry, other: Entry | undefined, parent: Trail | undefined, depth: number): void {
    const { scene, manner, rows } = this;
    const { sides } = manner;
    const side = sides === LEFT ? scene.left : scene.right;
    const add = (spell: (own: Side, entry: Entry) => Marked, commas: number): void => {
      const line = spell(side, lead);
      const left = sides & LEFT ? (other ? spell(scene.left, other) : line) : undefined;
      rows.push({ ...manner, depth, commas, left, right: sides & RIGHT ? line : undefined });
    };
    const isMasked = side.isMasked(lead) || (other !== undefined && scene.left.isMasked(other));
    const contents = !isMasked && lead.piece.index.isContainer(lead.node) ? new Contents(side, lead) : undefined;
    this.hasMasked ||= isMasked;
    if (!contents?.count) {
      const spell = (own: Side, entry: Entry): Marked =>
        lineOf(own, entry, isMasked ? MASKED_TEXT : briefIn(own, entry, TOKEN_BYTES));
      add(spell, sides);
      return;
    }
    const [brackets, { count }] = [bracketsOf(lead), contents];
    const container = sides === LEFT ? trailOf(parent, lead, undefined) : trailOf(parent, other, lead);
    const fold = { container, isObject: brackets === "{}", runs: [0, 0, count], count };
    add((own, entry) => lineOf(own, entry, brackets[0]), 0);
    const containers = { lead: contents, other: other && new Contents(scene.left, other) };
    this.addFold(partOf(fold, this.addEntries(fold, containers, depth + 1), count), depth + 1);
    (rows.at(-1) as Row).commas = 0;
    add(() => ({ text: brackets[1], marks: [] }), sides);
  }

  /** Adds entries of `fold` while there are fewer rows than `budget`. Returns how many it has passed. */
  addEntries({ runs, container }: Fold, { lead, other }: Containers, depth: number, budget = this.budget): number {
    let passed = 0;
    for (let at = 0; at < runs.length; at += 3)
      for (let step = 0; step < runs[at + 2]; step++, passed++) {
        if (this.rows.length >= budget) return passed;
        const entry = lead.at(runs[at + 1] + step) as Entry;
        if (lead.side.isIgnored(entry.piece, entry.node)) continue;
        const partner = other?.find(keyOf(entry), runs[at] + step);
        const isEqual = partner && this.scene.areEqual(partner, entry) !== false;
        this.addEntry(entry, isEqual ? partner : undefined, container, depth);
      }
    return passed;
  }

  addFold(fold: Fold, depth: number): void {
    if (fold.count > 0) this.rows.push({ ...this.manner, depth, commas: this.manner.sides, fold });
  }
}

export const SAME: Manner = { kind: "same", sides: BOTH };

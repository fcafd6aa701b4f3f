/* The rows of one comparison as the page asks for them: a screenful at a time, in one column or two. */

import { plural } from "../../limits.ts";
import { MASK } from "../../options/table.ts";
import { type Path, toJsonPath } from "../../tree/paths.ts";
import type { Work } from "../../work.ts";
import type { Marked } from "../contrast.ts";
import type { Equality } from "../equality.ts";
import type { Kind } from "../options.ts";
import type { Entry } from "../side.ts";
import { walk } from "../walk.ts";
import { Contents } from "./contents.ts";
import { Drawing } from "./drawing.ts";
import { BOTH, type Fold, LEFT, pathAlong, RIGHT, type Row, type SideName, stepsOf } from "./row.ts";
import { partOf, Spread } from "./spread.ts";

/** One click opens about so many rows at each end of a fold. A record is cut only at several times that. */
const OPENED_ROWS = 100;
const MOST_OPENED_ROWS = 800;
const PATH_LENGTH = 200;

export interface ShownRow extends Pick<Row, "kind" | "depth" | "sides" | "left" | "right" | "difference" | "note"> {
  /** What it holds, as in "95 unchanged items", and where. */
  fold?: { words: string; path: string };
}

export interface SheetPage {
  first: number;
  rows: ShownRow[];
  total: number;
}

export interface Detail {
  kind: Kind;
  /** Its row. For a move, that of the new place. */
  row: number;
  /** One, or the old and the new. */
  paths: string[];
  /** The JSONPath of the nearest key, in every item of the arrays on the way there. An item that came, went or moved is no field. */
  field: string | undefined;
}

function fieldOf(path: Path, kind: Kind): string | undefined {
  if (kind !== "changed" && typeof path.at(-1) === "number") return undefined;
  const steps = path.slice(0, path.findLastIndex((step) => typeof step === "string") + 1);
  const spelt = steps.map((step) => (typeof step === "number" ? "[*]" : toJsonPath([step]).slice(1)));
  return steps.length > 0 ? `$${spelt.join("")}` : undefined;
}

function describeFold({ container, isObject, runs, count }: Fold, { kind, sides }: Row): ShownRow["fold"] {
  const range = isObject || runs.length > 3 ? "" : `[${runs[1]}${count > 1 ? `:${runs[1] + count}` : ""}]`;
  const path = toJsonPath(pathAlong(container, sides === LEFT ? "left" : "right")) + range;
  return {
    words: plural(count, `${kind === "same" ? "unchanged" : "more"} ${isObject ? "key" : "item"}`),
    path: path.length > PATH_LENGTH ? `…${path.slice(-PATH_LENGTH).toWellFormed()}` : path,
  };
}

function show(row: Row): ShownRow {
  const { commas, fold, left, right, ...rest } = row;
  const ended = (line: Marked | undefined, side: number): Marked | undefined =>
    line && commas & side ? { ...line, text: `${line.text},` } : line;
  return { ...rest, left: ended(left, LEFT), right: ended(right, RIGHT), fold: fold && describeFold(fold, row) };
}

/** In one column, a change has the old line above the new. */
function stack(row: Row): Row | Row[] {
  if (row.kind !== "changed" || row.sides !== BOTH) return row;
  return [
    { ...row, sides: LEFT, right: undefined },
    { ...row, sides: RIGHT, left: undefined },
  ];
}

export class Sheet {
  readonly scene: Equality;
  readonly drawing: Drawing;
  private stacked: Row[] | undefined;

  constructor(scene: Equality, most?: number) {
    this.scene = scene;
    this.drawing = new Drawing(scene, most);
  }

  *draw(): Work {
    const { drawing } = this;
    const { total } = yield* walk(this.scene, drawing);
    const rest = plural(total - drawing.differences.length, "more difference");
    if (drawing.cut) drawing.cut.note = `The view ends here. The patch also has the ${rest}.`;
  }

  page(first: number, count: number, isStacked: boolean): SheetPage {
    const rows = this.rowsFor(isStacked);
    const start = Math.max(Math.min(first, rows.length - count), 0);
    return { first: start, rows: rows.slice(start, start + count).map(show), total: rows.length };
  }

  detail(difference: number, isStacked: boolean): Detail {
    const { kind, trail } = this.drawing.differences[difference];
    const sides = (["left", "right"] as const).filter((side) => trail[side] !== undefined);
    const paths = sides.map((side) => pathAlong(trail, side));
    const row = this.rowsFor(isStacked).findIndex(
      (each) => each.difference === difference && (kind !== "moved" || each.sides !== LEFT),
    );
    const field = trail.key === MASK ? undefined : fieldOf(paths[0], kind);
    return { kind, row, paths: [...new Set(paths.map(toJsonPath))], field };
  }

  /** The first difference that starts after `row`, or the last that starts before it. The ends wrap round. */
  neighbour(row: number, step: 1 | -1, isStacked: boolean): number {
    const rows = this.rowsFor(isStacked);
    const count = this.drawing.differences.length;
    const startsAt = (at: number): number | undefined => {
      const { kind, sides, difference } = rows[at];
      return kind === "moved" && sides === LEFT ? undefined : difference;
    };
    const own = rows[row] && startsAt(row);
    if (own !== undefined) return (own + step + count) % count;
    for (let at = row + step; at >= 0 && at < rows.length; at += step) {
      const found = startsAt(at);
      if (found !== undefined) return found;
    }
    return step > 0 ? 0 : count - 1;
  }

  /** Opens a fold from both ends, since each is next to something that is on show. */
  open(number: number, isStacked: boolean): void {
    const { rows } = this.drawing;
    const row = this.rowsFor(isStacked)[number];
    if (!row?.fold) return;
    const { fold, kind, sides, difference, depth } = row;
    const lead = this.contentsOf(fold, sides === LEFT ? "left" : "right") as Contents;
    const containers = { lead, other: sides === BOTH ? this.contentsOf(fold, "left") : undefined };
    const spread = new Spread(this.scene, { kind, sides, difference }, MOST_OPENED_ROWS);
    const head = spread.addEntries(fold, containers, depth, OPENED_ROWS);
    const tail = spread.rows.length < MOST_OPENED_ROWS / 2 ? Math.max(fold.count - head, head) : fold.count;
    spread.addFold(partOf(fold, head, tail), depth);
    const end = tail + spread.addEntries(partOf(fold, tail, fold.count), containers, depth);
    spread.addFold(partOf(fold, end, fold.count), depth);
    const last = spread.rows.at(-1);
    if (last) last.commas = row.commas;
    rows.splice(rows.indexOf(row), 1, ...spread.rows);
    this.stacked = undefined;
  }

  private rowsFor(isStacked: boolean): Row[] {
    if (isStacked) this.stacked ??= this.drawing.rows.flatMap(stack);
    return (isStacked && this.stacked) || this.drawing.rows;
  }

  private contentsOf({ container }: Fold, name: SideName): Contents | undefined {
    const side = this.scene[name];
    let contents = new Contents(side, side.root);
    for (const step of stepsOf(container)) {
      const number = step[name];
      if (number === undefined) return undefined;
      contents = new Contents(side, contents.at(number) as Entry);
    }
    return contents;
  }
}

/* Runs the segments of a path over pieces. Inside a piece it goes segment by segment, and between them depth first. */
import { LIMITS } from "../limits.ts";
import type { Located, Piece, Runs } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long } from "../pieces/survey.ts";
import type { Workspace } from "../pieces/workspace.ts";
import { limitError } from "../problem.ts";
import { ROOT } from "../spans/span-index.ts";
import { EVERY_PART, type Route, type Select } from "./selectors.ts";
import type { PieceMatches, Scope, Selection, Veil } from "./types.ts";

export interface Segment {
  selectors: Select[];
  isDescendant: boolean;
}

/** What is left to do in one long container. The stack is never changed, so any of its states can be gone back to. */
interface Task {
  long: Long;
  segment: number;
  /** The selector at work. After the last comes the descent, if the segment has one. */
  phase: number;
  /** Undefined until the phase has begun. */
  route: Route | undefined;
  below: Task | undefined;
}

export class PathSelection implements Selection {
  private readonly pieces: Pieces;
  private readonly veil: Veil | undefined;
  private readonly segments: Segment[];

  constructor({ pieces, veil }: Scope, segments: Segment[]) {
    this.pieces = pieces;
    this.veil = veil;
    this.segments = segments;
  }

  runs(space?: Workspace): Runs {
    return this.runsFrom({ piece: this.pieces.top, node: ROOT }, space);
  }

  *runsFrom({ piece, node }: Located, space?: Workspace): Runs {
    if (node === piece.stub && this.segments.length > 0) yield* this.resume(enter(piece, 0, undefined), space);
    else yield { piece, nodes: this.inPiece(piece, [node], 0), again: this.runsFrom.bind(this, { piece, node }) };
  }

  /** The matches of the segments from `first` on, for nodes that are no stubs. */
  inPiece(piece: Piece, starts: number[], first: number): number[] {
    const { segments, veil } = this;
    let nodes = starts;
    for (let at = first; at < segments.length && nodes.length > 0; at++) nodes = apply(segments[at], piece, nodes);
    return veil ? nodes.filter((node) => !veil.isHidden(piece, node)) : nodes;
  }

  within(piece: Piece, given: number[], onScalar?: (node: number) => void): PieceMatches {
    const pending: number[] = [];
    let nodes: number[] = [];
    for (const [at, segment] of this.segments.entries()) {
      if (given.includes(at)) nodes.unshift(ROOT);
      if (piece.long && (nodes.includes(piece.stub) || (segment.isDescendant && nodes.length > 0))) pending.push(at);
      nodes = distinct(apply(segment, piece, nodes, onScalar));
    }
    return { nodes: this.segments.length === 0 && given.length > 0 ? [ROOT] : nodes, pending };
  }

  private *resume(first: Task | undefined, space?: Workspace): Runs {
    for (let task = first; task; ) {
      const { long, segment, phase, below }: Task = task;
      const { selectors, isDescendant } = this.segments[segment];
      const select: Select | undefined = selectors[phase];
      if (!select && (phase > selectors.length || !isDescendant)) {
        task = below;
        continue;
      }
      const route: Route | undefined = task.route ?? (select ? select.route(long) : EVERY_PART);
      const piece = route && this.pieceOn(long, route, space);
      if (!route || !piece) {
        task = { long, segment, phase: phase + 1, route: undefined, below };
        continue;
      }
      const again = this.resume.bind(this, task);
      task = { long, segment, phase, route: { ...route, place: route.place + route.step }, below };
      const found = select ? [] : piece.index.children(ROOT);
      select?.from(piece, ROOT, found);
      const next = select ? segment + 1 : segment;
      if (piece.long && found.length > 0 && next < this.segments.length) task = enter(piece, next, task);
      else yield { piece, nodes: this.inPiece(piece, found, next), again };
    }
  }

  private pieceOn(long: Long, { place, step, least, most }: Route, space?: Workspace): Piece | undefined {
    const passed = long.parts[place - step];
    const isDone = passed && (step > 0 ? passed.first + passed.count > most : passed.first <= least);
    return isDone ? undefined : this.pieces.at(long, place, space);
  }
}

function enter({ long }: Piece, segment: number, below: Task | undefined): Task {
  return { long: long as Long, segment, phase: 0, route: undefined, below };
}

function apply(segment: Segment, piece: Piece, starts: number[], onScalar?: (node: number) => void): number[] {
  const { index } = piece;
  const found: number[] = [];
  for (const start of starts) {
    const end = segment.isDescendant ? index.next[start] : start + 1;
    for (let at = start; at < end; at++) {
      if (index.isContainer(at)) for (const select of segment.selectors) select.from(piece, at, found);
      else onScalar?.(at);
    }
    if (found.length > LIMITS.matches) throw limitError("matches");
  }
  return found;
}

function distinct(nodes: number[]): number[] {
  if (nodes.every((node, at) => at === 0 || node > nodes[at - 1])) return nodes;
  return Array.from(new Uint32Array(nodes).sort().filter((node, at, all) => node !== all[at - 1]));
}

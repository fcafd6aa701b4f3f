/* A point in the writing, from which another writer can go on. It keeps no piece in memory. */
import { firstOf } from "../pieces/piece.ts";
import type { Workspace } from "../pieces/workspace.ts";
import { ROOT } from "../spans/span-index.ts";
import { Frame } from "./frame.ts";
import type { Plan } from "./plan.ts";

/** A longer list of entries is worked out again. */
const KEPT_ENTRIES = 16;

type SavedFrame = Omit<Frame, "ruling" | "runs"> & { hasList: boolean };

export interface Bookmark {
  frames: SavedFrame[];
  margin: Uint8Array;
  mustBreak: boolean;
  /** How many bytes and entries come before it. */
  byteOffset: number;
  entries: number;
}

export function saveFrame({ ruling, runs, list, ...rest }: Frame): SavedFrame {
  return {
    ...rest,
    hasList: list !== undefined,
    list: !runs && list && list.length <= KEPT_ENTRIES ? list : undefined,
  };
}

export function restoreFrames(plan: Plan, saved: SavedFrame[], space?: Workspace): Frame[] {
  let ruling = plan.ruling(plan.pieces.top);
  return saved.map(({ hasList, ...rest }) => {
    const frame: Frame = Object.assign(new Frame(rest.pen, ruling), rest);
    if (frame.again) {
      frame.runs = frame.again(space);
      const run = firstOf(frame.runs);
      ruling = frame.ruling = plan.ruling(run.piece);
      frame.list = run.nodes;
    } else if (hasList && frame.node >= ROOT) frame.list ??= plan.entries(ruling, frame.node, frame.pen);
    return frame;
  });
}

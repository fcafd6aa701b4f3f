import { CLOSE, Cursor, END, PAUSE } from "../formats/cursor.ts";
import { Minifier } from "../formats/minified.ts";
import { KB } from "../limits.ts";
import { Workspace } from "../pieces/workspace.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { quoteString } from "../text/strings.ts";
import type { Task } from "../trampoline.ts";
import { toPointer } from "../tree/paths.ts";
import { DuplicatedKeys } from "./duplicated.ts";
import type { Equality } from "./equality.ts";
import type { Listener, Pair, Step } from "./listener.ts";
import type { Kind, Summary } from "./options.ts";
import { type Entry, keyOf, type Side } from "./side.ts";
import { walk } from "./walk.ts";

const CHUNK_BYTES = 128 * KB;

export interface PatchOutcome {
  summary: Summary;
  /** How many values it shows that a rule hides, and how many that JSON lacks. */
  unmasked: number;
  others: number;
  /** It replaces a value that has an ignored one inside. */
  overwritesIgnored: boolean;
  /** It adds, removes or moves items in an array that has ignored ones. */
  shiftsIgnored: boolean;
}

interface Level {
  pair: Pair;
  /** Set once a difference has been found inside. */
  pointer: string | undefined;
  /** The whole container has been replaced, so nothing more is said about it. */
  isReplaced: boolean;
  /** An item has been added, removed or moved. */
  isShifted?: boolean;
}

function* holdsIgnored(side: Side, value: Entry): Task<boolean> {
  if (!value.piece.index.isContainer(value.node)) return false;
  const cursor = new Cursor(side.whole);
  cursor.enter(value, 0);
  for (let event = cursor.next(); event !== END; event = cursor.next()) {
    if (event === PAUSE) yield;
    else if (event !== CLOSE && side.isIgnored(cursor.piece, cursor.node)) return true;
  }
  return false;
}

class PatchWriter implements Listener {
  readonly isFull = false;
  readonly patches = true;
  readonly out = new ByteBuffer();
  readonly minifier = new Minifier();
  operations = 0;
  unmasked = 0;
  overwritesIgnored = false;
  shiftsIgnored = false;
  private readonly scene: Equality;
  private readonly cursor: Cursor;
  private readonly duplicated: [left: DuplicatedKeys, right: DuplicatedKeys];
  private readonly levels: Level[] = [];

  constructor(scene: Equality) {
    const { left, right } = scene;
    this.scene = scene;
    this.cursor = new Cursor(right.whole, new Workspace());
    this.duplicated = [new DuplicatedKeys(left.pieces), new DuplicatedKeys(right.pieces)];
  }

  open(pair: Pair): void {
    this.levels.push({ pair, pointer: undefined, isReplaced: this.levels.at(-1)?.isReplaced ?? false });
  }

  close({ left, right }: Pair): void {
    const { scene } = this;
    if (this.levels.pop()?.isShifted)
      this.shiftsIgnored ||= scene.left.hasIgnoredEntry(left) || scene.right.hasIgnoredEntry(right);
  }

  *difference(kind: Kind, step: Step): Task {
    const { levels } = this;
    if (levels.at(-1)?.isReplaced) return;
    let known = levels.length;
    while (known > 0 && levels[known - 1].pointer === undefined) known--;
    for (let depth = known; depth <= levels.length; depth++) {
      const [own, outer] = [levels[depth]?.pair ?? step, levels[depth - 1]];
      const key = outer && keyOf((own.right ?? own.left) as Entry);
      if (key !== undefined && (yield* this.isBeyondPointers(own, own === step && kind === "moved"))) {
        for (const level of levels.slice(depth - 1)) level.isReplaced = true;
        return yield* this.write("replace", outer.pointer as string, outer.pair);
      }
      if (own === step && key === undefined && kind !== "changed") outer.isShifted = true;
      const isAppended = own === step && kind === "added" && this.scene.criteria.ignoreOrder;
      const pointer = outer ? outer.pointer + toPointer([key ?? (isAppended ? "-" : own.at)]) : "";
      if (depth < levels.length) levels[depth].pointer = pointer;
      else if (kind === "moved")
        this.begin("move", pointer, `,"from":${quoteString(`${outer.pointer}/${step.from}`)}}`);
      else if (kind === "removed") this.begin("remove", pointer, "}");
      else yield* this.write(kind === "added" ? "add" : "replace", pointer, step);
    }
  }

  /** A pointer cannot say which of two equal keys is meant, nor how a key is spelt or where it stands. */
  private *isBeyondPointers({ parent, left, right }: Step, hasMoved: boolean): Task<boolean> {
    if (hasMoved || (left && right && this.scene.areKeysAtOdds(left, right))) return true;
    const [member, objects] = [(right ?? left) as Entry, parent as Pair];
    return (
      (yield* this.duplicated[0].has(objects.left, member)) || (yield* this.duplicated[1].has(objects.right, member))
    );
  }

  private begin(operation: string, pointer: string, rest: string): void {
    this.out.pushText(
      `${this.operations++ === 0 ? "[" : ","}\n  {"op":"${operation}","path":${quoteString(pointer)}${rest}`,
    );
  }

  private *write(operation: string, pointer: string, { left, right }: Step): Task {
    const { cursor, out, scene } = this;
    this.begin(operation, pointer, ',"value":');
    if (left && scene.left.ignoring)
      this.overwritesIgnored ||=
        (yield* holdsIgnored(scene.left, left)) || (yield* holdsIgnored(scene.right, right as Entry));
    cursor.enter(right as Entry, 0);
    let wasMasked = left !== undefined && scene.left.isMasked(left);
    this.unmasked += Number(wasMasked);
    for (let event = cursor.next(); event !== END; event = cursor.next()) {
      this.minifier.write(cursor, event, 0, out);
      if (event === PAUSE || out.length >= CHUNK_BYTES) yield;
      else if (!wasMasked && scene.right.isMasked(cursor)) [wasMasked, this.unmasked] = [true, this.unmasked + 1];
    }
    out.pushText("}");
  }
}

/** Each chunk is valid until the next. An empty one is a chance to pause. */
export function* writePatch(scene: Equality): Generator<Uint8Array, PatchOutcome> {
  const writer = new PatchWriter(scene);
  const { out } = writer;
  for (const steps = walk(scene, writer); ; out.length = 0) {
    const { done } = steps.next();
    if (done) out.pushText(writer.operations === 0 ? "[]" : "\n]");
    yield out.view();
    if (done) break;
  }
  const { unmasked, minifier, overwritesIgnored, shiftsIgnored } = writer;
  return { summary: scene.summary, unmasked, others: minifier.others, overwritesIgnored, shiftsIgnored };
}

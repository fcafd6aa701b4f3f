/*
 * Where the hidden values lie in the text that the person wrote. Each value gives edges: offsets at which shown or
 * hidden text starts. Led back to that text and sorted, they give its hidden ranges, even where a YAML alias or a
 * nested CSV column puts values in another order.
 */
import type { Document } from "../document.ts";
import type { Piece } from "../pieces/piece.ts";
import { ROOT } from "../spans/span-index.ts";
import type { Work } from "../work.ts";
import { HIDDEN, SHOWN } from "../writer/ruling.ts";
import type { HiddenValues } from "./hidden-values.ts";

/** What starts at an edge. A gap belongs to no value, and is hidden. Of edges at one offset, the highest counts. */
const [GAP, SHOW, HIDE] = [0, 1, 2];
const KINDS = 4;
/** They are led back this many at a time, so that memory does not grow with the document. */
const BATCH_EDGES = 250_000;

/** In bytes of the original. The last may end at infinity. */
export type OnHidden = (from: number, to: number) => void;

type AddEdge = (byteOffset: number, kind: number) => void;
type Trace = (piece: Piece, node: number, state: number, add: AddEdge) => void;

const traceJson: Trace = ({ index }, node, state, add) => {
  const showsKey = state !== HIDDEN && index.keyTo[node] > 0;
  if (state === SHOWN || showsKey) add(index.startOf(node), SHOW);
  if (state !== SHOWN) add(showsKey ? index.keyTo[node] : index.startOf(node), HIDE);
};

/** Tags, comments and merged keys that were overridden are in no value, so only keys and scalars are shown. */
const traceYaml: Trace = (piece, node, state, add) => {
  const { index } = piece;
  const isScalar = !index.isContainer(node);
  if (isScalar || index.keyTo[node] > 0) traceJson(piece, node, state, add);
  if (!isScalar) add(index.from[node], GAP);
  else if (state !== SHOWN) add(index.from[node], HIDE);
  if (isScalar) add(index.to[node], GAP);
};

/** Only the start of a cell is known. The root stands for the header. */
const traceCsv: Trace = ({ index, parent }, node, state, add) => {
  if (!index.isContainer(node) || (!parent && node === ROOT)) add(index.from[node], state === SHOWN ? SHOW : HIDE);
};

class Edges {
  private readonly document: Document;
  private readonly onHidden: OnHidden;
  private byteOffsets: number[] = [];
  private kinds: number[] = [];
  /** The start of the hidden range that has not ended yet. What comes before the first value is hidden too. */
  private open: number | undefined = 0;

  constructor(document: Document, onHidden: OnHidden) {
    this.document = document;
    this.onHidden = onHidden;
  }

  /** In ascending order. */
  add(byteOffset: number, kind: number): void {
    if (!this.document.translated && kind === this.kinds.at(-1)) return;
    this.byteOffsets.push(byteOffset);
    if (this.kinds.push(kind) === BATCH_EDGES) this.flush();
  }

  end(): void {
    this.flush();
    if (this.open !== undefined) this.onHidden(this.open, Number.POSITIVE_INFINITY);
  }

  private flush(): void {
    const edges = this.document.toOriginal(this.byteOffsets).map((offset, at) => offset * KINDS + this.kinds[at]);
    if (this.open !== undefined) edges.push(this.open * KINDS + GAP);
    [this.byteOffsets, this.kinds, this.open] = [[], [], undefined];
    for (const edge of Float64Array.from(edges).sort()) {
      const offset = Math.floor(edge / KINDS);
      if (edge % KINDS !== SHOW) this.open ??= offset;
      else if (this.open !== undefined) {
        if (offset > this.open) this.onHidden(this.open, offset);
        this.open = undefined;
      }
    }
  }
}

/** The ranges come in any order, and may overlap. */
export function* findHiddenText(document: Document, values: HiddenValues, onHidden: OnHidden): Work {
  const { pieces, translated } = document;
  const trace = translated === "csv" ? traceCsv : translated ? traceYaml : traceJson;
  const edges = new Edges(document, onHidden);
  let hidesKeys = false;
  yield* pieces.walk(true, (piece) => {
    const states = values.statesOf(piece);
    const add: AddEdge = (byteOffset, kind) => edges.add(piece.offsetOf(byteOffset), kind);
    for (let node = piece.parent ? ROOT + 1 : ROOT; node < states.length; node++) trace(piece, node, states[node], add);
    hidesKeys ||= states.includes(HIDDEN);
    return true;
  });
  edges.end();
  // The keys of CSV are written in its header, which ends where the first row starts.
  if (translated === "csv" && hidesKeys) onHidden(0, document.toOriginal([1])[0]);
}

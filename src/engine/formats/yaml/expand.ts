/* The JSON of a graph, with its aliases written out, and the way back from it to the YAML. */
import type { ByteBuffer } from "../../text/byte-buffer.ts";
import { COLON, COMMA, TO_CLOSER } from "../../text/codes.ts";
import type { Graph } from "./graph.ts";

/** Appends the JSON of `root`, and pauses whenever `out` has `bytes`. */
export function* expand(graph: Graph, root: number, out: ByteBuffer, bytes: number): Generator<undefined> {
  const { links, start, end, firstByte, tape } = graph;
  const [open, places]: number[][] = [[], []];
  for (let node = root; ; ) {
    if (graph.isScalar(node)) out.append(tape.bytes, start[node], end[node]);
    else {
      out.push(firstByte[node]);
      open.push(node);
      places.push(start[node]);
    }
    let top = open.length - 1;
    for (; top >= 0 && places[top] === end[open[top]]; top--) {
      out.push(firstByte[open.pop() as number] + TO_CLOSER);
      places.pop();
    }
    if (top < 0) return;
    const count = places[top] - start[open[top]];
    if (count > 0) out.push(count % 2 === 1 && graph.isMapping(open[top]) ? COLON : COMMA);
    node = links[places[top]++];
    if (out.length >= bytes) yield;
  }
}

/** The values with nothing inside them, in the order of the JSON. One that an alias repeats comes again. */
export function* leavesOf(graph: Graph, root: number): Generator<number> {
  const { links, start, end } = graph;
  const waiting = [root];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    const step = graph.isMapping(node) ? 2 : 1;
    if (graph.isScalar(node) || start[node] === end[node]) yield node;
    else for (let place = end[node] - 1; place >= start[node]; place -= step) waiting.push(links[place]);
  }
}

/** A container, and the entry that a search has come to in it. Offsets are in the JSON. */
interface Visit {
  byteEnd: number;
  place: number;
  entryByteOffset: number;
}

/**
 * From ascending offsets in the JSON to UTF-16 offsets in the YAML. The byte after a key or a value gives
 * its end. What came by an alias or a merge leads to its anchor, so the results need not ascend.
 */
export function findOrigins(graph: Graph, root: number, byteOffsets: number[]): number[] {
  const { links, start, end, size, from, to } = graph;
  const visits: Visit[] = [];
  const findIn = (node: number, nodeByteOffset: number, byteOffset: number): number | undefined => {
    const byteEnd = nodeByteOffset + size[node];
    if (byteOffset >= byteEnd) return to[node];
    if (byteOffset === nodeByteOffset || graph.isScalar(node) || start[node] === end[node]) return from[node];
    visits.push({ byteEnd, place: start[node], entryByteOffset: nodeByteOffset + 1 });
    return undefined;
  };
  return byteOffsets.map((byteOffset) => {
    while (visits.length > 0 && visits[visits.length - 1].byteEnd <= byteOffset) visits.pop();
    let found = visits.length === 0 ? findIn(root, 0, byteOffset) : undefined;
    while (found === undefined) {
      const visit = visits[visits.length - 1];
      while (byteOffset > visit.entryByteOffset + size[links[visit.place]])
        visit.entryByteOffset += size[links[visit.place++]] + 1;
      found = findIn(links[visit.place], visit.entryByteOffset, byteOffset);
    }
    return found;
  });
}

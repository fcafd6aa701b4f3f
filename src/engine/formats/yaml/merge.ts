/* Merge keys: `<<: *base` and `<<: [*first, *second]`. */

import { LIMITS } from "../../limits.ts";
import { limitError } from "../../problem.ts";
import type { Graph } from "./graph.ts";

export class Merger {
  /** How many keys have been looked at, which is a measure of the work done. */
  keysSeen = 0;
  private readonly graph: Graph;
  /** A number for each distinct key, by its JSON and by its place on the tape, so that none is decoded twice. */
  private readonly names = new Map<string, number>();
  private readonly nameAt = new Map<number, number>();
  /** For each name, the mapping that last gave it. */
  private readonly givers: number[] = [];
  private turn = 0;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The mappings that the value of a `<<` stands for. Undefined if it is anything else. */
  sourcesOf(value: number): number[] | undefined {
    const { graph } = this;
    if (graph.isScalar(value)) return undefined;
    const sources = graph.isMapping(value) ? [value] : graph.entries(value);
    this.charge(sources.length);
    return sources.every((source) => graph.isMapping(source)) ? sources : undefined;
  }

  /**
   * Puts merged members where their `<<` stood. `merges` has the sources for each such place in `entries`.
   * The mapping's own keys win, and then earlier sources. A key that one source has twice comes twice.
   */
  merge(entries: number[], merges: Map<number, number[]>): number[] {
    const { graph, givers } = this;
    const own = ++this.turn;
    for (let at = 0; at < entries.length; at += 2) if (!merges.has(at)) givers[this.nameOf(entries[at])] = own;
    const merged: number[] = [];
    for (let at = 0; at < entries.length; at += 2) {
      if (!merges.has(at)) merged.push(entries[at], entries[at + 1]);
      for (const source of merges.get(at) ?? []) {
        const turn = ++this.turn;
        this.charge((graph.end[source] - graph.start[source]) / 2);
        for (let place = graph.start[source]; place < graph.end[source]; place += 2) {
          const name = this.nameOf(graph.links[place]);
          if (givers[name] >= own && givers[name] !== turn) continue;
          givers[name] = turn;
          merged.push(graph.links[place], graph.links[place + 1]);
        }
      }
    }
    return merged;
  }

  private charge(keys: number): void {
    this.keysSeen += keys;
    if (this.keysSeen > LIMITS.mergedKeys) throw limitError("mergedKeys");
  }

  private nameOf(key: number): number {
    const start = this.graph.start[key];
    let name = this.nameAt.get(start);
    if (name !== undefined) return name;
    const json = this.graph.json(key);
    name = this.names.get(json) ?? this.givers.push(0) - 1;
    this.names.set(json, name);
    this.nameAt.set(start, name);
    return name;
  }
}

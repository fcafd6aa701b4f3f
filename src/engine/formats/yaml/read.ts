/* Reads YAML as JSON: parse it to events, compose a graph of them, and expand that. */
import { KB, LIMITS } from "../../limits.ts";
import { limitError } from "../../problem.ts";
import type { ProblemList } from "../../problem-list.ts";
import { Source } from "../../source.ts";
import type { Input } from "../../task.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { encodeText } from "../../text/utf8.ts";
import { HeldBytes } from "../../view/byte-source.ts";
import type { Copies, Translation } from "../format.ts";
import { Composer } from "./compose.ts";
import { expand, findOrigins, leavesOf } from "./expand.ts";
import type { Findings } from "./findings.ts";
import type { Graph } from "./graph.ts";
import { parseYaml } from "./parse.ts";
import { warnOfComments } from "./pitfalls.ts";

/** A few milliseconds of work. */
const STEPS_PER_PAUSE = 16_384;
const CHUNK_BYTES = 256 * KB;

/** Yields about how far it has come, as a byte offset. Throws a `JsonError` if the input is invalid or over a limit. */
export function* readYaml({ bytes, encoding, source: held }: Input): Generator<number, Translation> {
  if (bytes.size > LIMITS.yamlBytes) throw limitError("yamlBytes");
  const source = held ?? new Source(bytes.read(0, bytes.size), encoding);
  const parsed = yield* parseYaml(source);
  const { text, events, findings } = parsed;
  const { aliasFreeBytes, aliasGrowth, aliasBytes } = LIMITS;
  const inputBytes = source.bytes.length;
  warnOfComments(parsed);
  const composer = new Composer(parsed, Math.min(aliasFreeBytes + aliasGrowth * inputBytes, aliasBytes));
  for (let at = 0, pauseAt = 0; at < events.length; at++) {
    composer.take(events[at]);
    if (at + composer.mergedKeys < pauseAt) continue;
    pauseAt = at + composer.mergedKeys + STEPS_PER_PAUSE;
    yield Math.floor((composer.unitOffset / text.length) * inputBytes);
  }
  return new YamlTranslation(source, composer, findings);
}

class YamlTranslation implements Translation {
  readonly bytes = new HeldBytes();
  readonly cautions: ProblemList;
  readonly copies: Copies | undefined;
  private readonly source: Source;
  private readonly graph: Graph;
  private readonly root: number;
  private readonly findings: Findings;

  constructor(source: Source, composer: Composer, findings: Findings) {
    this.source = source;
    this.graph = composer.graph;
    this.root = composer.end();
    this.copies = composer.hasAliases ? { leafIds: () => leavesOf(this.graph, this.root) } : undefined;
    this.findings = findings;
    this.cautions = findings.cautions();
  }

  /** In proportion, since aliases lead back and forth in the input. */
  get reached(): number {
    return Math.floor((this.bytes.size / this.graph.size[this.root]) * this.source.bytes.length);
  }

  *write(): Generator<Uint8Array> {
    const out = new ByteBuffer();
    for (const _pause of expand(this.graph, this.root, out, CHUNK_BYTES)) yield this.keep(out);
    yield this.keep(out);
  }

  toOriginal(byteOffsets: number[]): number[] {
    const text = this.source.text();
    const unitOffsets = findOrigins(this.graph, this.root, byteOffsets).map((each) => this.findings.toInput(each));
    const inBytes = new Map<number, number>();
    let [unitOffset, byteOffset] = [0, 0];
    for (const next of unitOffsets.toSorted((a, b) => a - b)) {
      byteOffset += encodeText(text.slice(unitOffset, next)).length;
      inBytes.set(next, byteOffset);
      unitOffset = next;
    }
    return unitOffsets.map((each) => inBytes.get(each) as number);
  }

  private keep(out: ByteBuffer): Uint8Array {
    const chunk = out.view().slice();
    this.bytes.add(chunk);
    out.length = 0;
    return chunk;
  }
}

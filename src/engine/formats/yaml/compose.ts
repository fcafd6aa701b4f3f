/* Builds the graph from the parser's events, and warns of all that JSON cannot hold. */
import {
  type AliasEvent,
  type DocumentEvent,
  EVENT_ID,
  type Event,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import { LIMIT_MESSAGES } from "../../limit-messages.ts";
import { LIMITS } from "../../limits.ts";
import { JsonError, limitError, type Range, wholeInputProblem } from "../../problem.ts";
import { about, quoteless } from "../../redaction/cause.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { quoteString } from "../../text/strings.ts";
import { decodeText } from "../../text/utf8.ts";
import { excerpt } from "../../tolerant/departures.ts";
import { finish } from "../../work.ts";
import { expand } from "./expand.ts";
import { ODD_SPACE, TEMPLATE_MESSAGE } from "./explain.ts";
import type { Findings } from "./findings.ts";
import { Graph } from "./graph.ts";
import { Merger } from "./merge.ts";
import { decodeScalar, type Parsed } from "./parse.ts";
import { checkPlain } from "./pitfalls.ts";
import { asString, describeOldMeaning, type Resolved, resolvePlain, resolveTagged } from "./resolve.ts";
import { describeContainerTag, describeDroppedTag, standardName } from "./tags.ts";

type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

const NO_NODE = -1;
/** Over what ends the item before, and over comments. */
const TO_DASH = /(?:[\s\]},:]|#.*$)*-/my;
const FIRST_CHARACTER: Range = { from: 0, to: 1 };

/** An open container, or with `NO_NODE` a document. */
interface Frame {
  node: number;
  entries: number[];
  /** The places in `entries` of the keys that are `<<`. */
  mergePlaces?: number[];
}

export class Composer {
  readonly graph: Graph;
  /** The end of the last thing read, in UTF-16 units. */
  unitOffset = 0;
  hasAliases = false;
  private readonly parsed: Parsed;
  private readonly text: string;
  private readonly findings: Findings;
  private readonly merger: Merger;
  private readonly mostBytes: number;
  private readonly hasOddSpaces: boolean;
  private readonly frames: Frame[] = [];
  private readonly roots: number[] = [];
  private readonly anchors = new Map<string, number>();
  private directives: DocumentEvent["directives"] = [];
  private isOldVersion = false;
  /** An empty document has come after the last one that holds something. */
  private hasGap = false;

  /** `mostBytes` is the limit on the JSON. */
  constructor(parsed: Parsed, mostBytes: number) {
    this.parsed = parsed;
    this.text = parsed.text;
    this.findings = parsed.findings;
    this.mostBytes = mostBytes;
    this.hasOddSpaces = ODD_SPACE.test(parsed.text);
    // A key that is not a string takes a second node. The part that is never touched takes no memory.
    this.graph = new Graph(2 * parsed.events.length + 1);
    this.merger = new Merger(this.graph);
  }

  /** The work done besides that of each event. */
  get mergedKeys(): number {
    return this.merger.keysSeen;
  }

  take(event: Event): void {
    if (event.type === EVENT_ID.SCALAR) this.takeScalar(event);
    else if (event.type === EVENT_ID.POP) this.close();
    else if (event.type === EVENT_ID.ALIAS) this.takeAlias(event);
    else if (event.type === EVENT_ID.DOCUMENT) this.openDocument(event);
    else this.openContainer(event);
  }

  /** The node of the one document, or of the array of several. */
  end(): number {
    const { roots } = this;
    if (roots.length === 1) return roots[0];
    const message = this.text.trim() ? "The input holds no value." : "The input is empty.";
    if (roots.length === 0) throw new JsonError([wholeInputProblem("empty", message)]);
    const node = this.graph.open(false, FIRST_CHARACTER);
    this.seal(node, roots);
    return node;
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private get wantsKey(): boolean {
    const { node, entries } = this.frame;
    return entries.length % 2 === 0 && node !== NO_NODE && this.graph.isMapping(node);
  }

  private openDocument({ directives }: DocumentEvent): void {
    this.directives = directives;
    this.isOldVersion = directives.some((each) => each.kind === "yaml" && each.version === "1.1");
    if (this.anchors.size > 0) this.anchors.clear();
    this.frames.push({ node: NO_NODE, entries: [] });
  }

  private openContainer(event: MappingEvent | SequenceEvent): void {
    const isMapping = event.type === EVENT_ID.MAPPING;
    const node = this.graph.open(isMapping, { from: event.start, to: event.start + 1 });
    if (this.frames.length > LIMITS.yamlDepth) throw limitError("yamlDepth");
    const tag = this.tagOf(event);
    const warning = tag && describeContainerTag(tag, standardName(tag, this.directives), isMapping);
    if (warning) this.findings.warn({ from: event.tagStart, to: event.tagEnd }, warning);
    this.anchor(event, node);
    this.unitOffset = event.start;
    this.frames.push({ node, entries: [] });
  }

  private close(): void {
    const { node, entries, mergePlaces } = this.frames.pop() as Frame;
    if (node === NO_NODE) {
      this.closeDocument(entries[0]);
      return;
    }
    this.seal(node, mergePlaces ? this.merge(entries, mergePlaces) : entries);
    this.frame.entries.push(this.wantsKey ? this.toKey(node, this.graph.range(node)) : node);
  }

  /** An empty document is left out. That is worth a word only where it changes the places of others in the array. */
  private closeDocument(root: number | undefined): void {
    if (root !== undefined) {
      if (this.hasGap)
        this.findings.warn(this.graph.range(root), quoteless("An empty document before this one is left out."));
      this.roots.push(root);
    }
    this.hasGap = root === undefined && this.roots.length > 0;
  }

  private seal(node: number, entries: number[]): void {
    const { graph } = this;
    if (graph.close(node, entries) > this.mostBytes)
      throw this.findings.error(graph.range(node), LIMIT_MESSAGES.aliasBytes, "limit");
    if (graph.height[node] > LIMITS.depth) throw limitError("depth");
  }

  private merge(entries: number[], places: number[]): number[] {
    const merges = new Map<number, number[]>();
    for (const place of places) {
      const sources = this.merger.sourcesOf(entries[place + 1]);
      const range = this.graph.range(entries[place]);
      if (sources) merges.set(place, sources);
      else this.findings.warn(range, quoteless("Only mappings can be merged, so this << is kept as an ordinary key."));
    }
    return this.merger.merge(entries, merges);
  }

  private takeAlias({ anchorStart, anchorEnd }: AliasEvent): void {
    const range = { from: anchorStart - 1, to: anchorEnd };
    const node = this.anchors.get(this.text.slice(anchorStart, anchorEnd));
    if (node === undefined || this.graph.size[node] === 0) {
      const name = excerpt(this.text, anchorStart, anchorEnd);
      const unknown = {
        message: `The alias *${name} has no anchor &${name} before it in its document. If it is text, put it in quotes.`,
        cause: "This alias has no anchor before it in its document. If it is text, put it in quotes.",
      };
      const recursive = about(
        `The alias *${name}`,
        "This alias",
        "is inside its own anchor. JSON cannot hold a value that contains itself.",
      );
      throw this.findings.error(range, node === undefined ? unknown : recursive);
    }
    this.unitOffset = anchorEnd;
    this.hasAliases = true;
    this.frame.entries.push(this.wantsKey ? this.toKey(node, range) : node);
  }

  private takeScalar(event: ScalarEvent): void {
    const { frame, graph } = this;
    const isRoot = frame.node === NO_NODE;
    if (isRoot && event.valueStart < 0 && event.tagStart < 0 && event.anchorStart < 0) return;
    checkPlain(this.parsed, event, this.hasOddSpaces, isRoot);
    const range = this.rangeOf(event);
    const value = decodeScalar(this.text, event);
    const isKey = this.wantsKey;
    const isMerge = isKey && value === "<<" && this.isMergeKey(event);
    const { type, json, warning } = isMerge ? asString(value) : this.resolve(event, value);
    const node = graph.addScalar(json, range);
    this.anchor(event, node);
    this.unitOffset = range.to;
    if (isMerge) {
      frame.mergePlaces ??= [];
      frame.mergePlaces.push(frame.entries.length);
    }
    if (isKey && type !== "str") {
      frame.entries.push(this.addKey(value, range));
      return;
    }
    const isBareString = type === "str" && !isKey && event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0;
    const message = warning ?? (this.isOldVersion && isBareString ? describeOldMeaning(value) : undefined);
    if (message) this.findings.warn(range, message);
    frame.entries.push(node);
  }

  private isMergeKey(event: ScalarEvent): boolean {
    const tag = this.tagOf(event);
    return tag ? standardName(tag, this.directives) === "merge" : event.style === SCALAR_STYLE.PLAIN;
  }

  /** A value with an unknown tag is read as if it had none. */
  private resolve(event: ScalarEvent, value: string): Resolved {
    const tag = this.tagOf(event);
    if (tag) {
      const tagged = tag === "!" ? asString(value) : resolveTagged(standardName(tag, this.directives) ?? "", value);
      if (tagged) return tagged;
      this.findings.warn({ from: event.tagStart, to: event.tagEnd }, describeDroppedTag(tag));
    }
    return event.style === SCALAR_STYLE.PLAIN ? resolvePlain(value) : asString(value);
  }

  /** For a container or an alias in the place of a key. Its JSON is the key. */
  private toKey(node: number, range: Range): number {
    const { graph, text } = this;
    if (graph.isString(node)) return graph.addCopy(node, range);
    // `a: {{ b }}` is valid: a mapping whose key is a mapping.
    if (range.from > 0 && text.startsWith("{{", range.from - 1))
      throw this.findings.error({ from: range.from - 1, to: range.to }, TEMPLATE_MESSAGE);
    if (graph.size[node] > LIMITS.complexKeyBytes) throw limitError("complexKeyBytes");
    if (graph.tape.length > this.mostBytes) throw limitError("aliasBytes");
    const json = new ByteBuffer(graph.size[node]);
    finish(expand(graph, node, json, Number.POSITIVE_INFINITY));
    return this.addKey(decodeText(json.view()), range);
  }

  private addKey(key: string, range: Range): number {
    this.findings.warn(range, {
      message: `This key is not a string, as JSON needs, so it becomes "${excerpt(key)}".`,
      cause: "This key is not a string, as JSON needs, so it becomes one.",
    });
    return this.graph.addScalar(quoteString(key), range);
  }

  private anchor({ anchorStart, anchorEnd }: NodeEvent, node: number): void {
    if (anchorStart >= 0) this.anchors.set(this.text.slice(anchorStart, anchorEnd), node);
  }

  private tagOf({ tagStart, tagEnd }: NodeEvent): string {
    return tagStart < 0 ? "" : this.text.slice(tagStart, tagEnd);
  }

  /** With its quotes. An empty value has no place of its own, and takes the end of what came before, or of its dash. */
  private rangeOf({ valueStart, valueEnd, tagEnd, anchorEnd, style }: ScalarEvent): Range {
    if (valueStart < 0) {
      const isBareItem = tagEnd < 0 && anchorEnd < 0 && !this.graph.isMapping(this.frame.node);
      TO_DASH.lastIndex = this.unitOffset;
      const last =
        isBareItem && TO_DASH.test(this.text) ? TO_DASH.lastIndex : Math.max(this.unitOffset, tagEnd, anchorEnd);
      return { from: last, to: last };
    }
    const quotes = Number(style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED);
    return { from: valueStart - quotes, to: valueEnd + quotes };
  }
}

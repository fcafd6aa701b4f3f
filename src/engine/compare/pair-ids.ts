/* Pairs records by the value of one key: the one that was asked for, or one that looks like an id and is unique. */
import { addEntry, hashOfKey, mix } from "../exact/hash.ts";
import { canonicalScalar } from "../exact/scalars.ts";
import type { Located } from "../pieces/piece.ts";
import { keyMatcher } from "../spans/keys.ts";
import { LOWER_N } from "../text/codes.ts";
import type { Task } from "../trampoline.ts";
import { type Alignment, Queues, UNPAIRED } from "./alignment.ts";
import { Entries } from "./entries.ts";
import { Fetch, type Held } from "./held.ts";
import { findGaps } from "./order.ts";
import type { Scene } from "./scene.ts";
import { longOf, type Side } from "./side.ts";

/** A key such as `user_id`, which may be the id of something that the record only refers to. */
const REFERENCE = /[_.-](?:id|Id|ID|uuid)$|[a-z\d](?:Id|ID|Uuid)$/;
/** Equal names pair two records, but another name need not be another record. */
const NAME = /^name$/i;
/** The likeliest first. */
const ID_LIKE = [/^[_@$]?id$/i, /^_?(?:uuid|guid|uid|pk)$/i, /^_?(?:key|sku|slug|isbn)$/i, REFERENCE, NAME];
/** GeoJSON, Kubernetes, JSON:API, GraphQL and Elasticsearch keep a record's own fields under one of these. */
const WRAPPERS = new Set(["properties", "metadata", "attributes", "node", "_source"]);
const MOST_CANDIDATES = 3;
/** The records that are asked for their keys, and the keys that are read of a long one. */
const SAMPLED_RECORDS = 8;
const SAMPLED_KEYS = 1000;
/** A record whose id alone has changed is the same record, if it has at least so many other members. */
const LEAST_WITNESSES = 4;
const MOST_NAMED = 5;

/** The short objects in `record` that hold fields of its own. */
function wrappersOf(side: Side, record: Located): Located[] {
  const found: Located[] = [];
  if (longOf(record)) return found;
  for (const member = new Entries(side, record); !member.isDone; member.advance()) {
    const { index } = member.piece;
    if (index.isObject(member.node) && WRAPPERS.has(index.key(member.node))) found.push(member.entry);
  }
  return found;
}

function* findCandidates(held: Held, slots: number[]): Task<string[]> {
  const sample = slots.slice(0, SAMPLED_RECORDS);
  const records = new Fetch(held, sample);
  const keys = new Set<string>();
  for (let at = 0; at < sample.length; at++) {
    if (!records.has(at)) yield* records.load(at);
    const record = records.get(at);
    if (!record.piece.index.isObject(record.node)) continue;
    for (const holder of [record, ...wrappersOf(held.side, record)]) {
      // The key that pairs the records is named in the summary.
      if (held.side.isMasked(holder)) continue;
      const member = new Entries(held.side, holder);
      for (; !member.isDone && member.number < SAMPLED_KEYS; member.advance())
        keys.add(member.piece.index.key(member.node));
    }
  }
  return [...new Set(ID_LIKE.flatMap((pattern) => [...keys].filter((key) => pattern.test(key))))].slice(
    0,
    MOST_CANDIDATES,
  );
}

type IsKey = ReturnType<typeof keyMatcher>;

/** MongoDB's `{"$oid":…}` is an id too. Its hash will do, since no verdict depends on this pairing. */
function idOf(side: Side, record: Located, isKey: IsKey, isWrapper = false): string | undefined {
  if (!record.piece.index.isObject(record.node)) return undefined;
  for (const member = new Entries(side, record); !member.isDone; member.advance()) {
    const { piece, node } = member;
    if (!isKey(piece.index, node)) continue;
    if (longOf(member) || piece.index.firstByte[node] === LOWER_N) return undefined;
    return piece.index.isContainer(node) ? `#${side.hashOf(piece, node)}` : canonicalScalar(piece.index, node);
  }
  const wrappers = isWrapper ? [] : wrappersOf(side, record);
  return wrappers.map((wrapper) => idOf(side, wrapper, isKey, true)).find((id) => id !== undefined);
}

/** For each slot. Undefined if they must be unique and are not, or if most records have none. */
function* readIds(
  scene: Scene,
  held: Held,
  key: string,
  mustBeUnique: boolean,
): Task<(string | undefined)[] | undefined> {
  const [records, isKey] = [new Fetch(held, held.slots()), keyMatcher(key)];
  const [ids, seen] = [[] as (string | undefined)[], new Set<string | undefined>()];
  for (let slot = 0; slot < held.size; slot++) {
    if (!records.has(slot)) yield* records.load(slot);
    const id = idOf(held.side, records.get(slot), isKey);
    ids.push(id);
    if (mustBeUnique && id !== undefined && seen.size === seen.add(id).size) return undefined;
    if (scene.isDue()) yield;
  }
  return mustBeUnique && 2 * seen.size <= held.size ? undefined : ids;
}

/** The hash of all but the id, for a short record. With too little else, it must also be in the same `gap`, if any will do. */
function restOf(side: Side, record: Located, isKey: IsKey, gap: number | undefined): number | undefined {
  if (longOf(record)) return undefined;
  let [hash, count] = [0, 0];
  for (const member = new Entries(side, record); !member.isDone; member.advance()) {
    const { piece, node } = member;
    if (isKey(piece.index, node)) continue;
    hash = addEntry(hash, mix(hashOfKey(piece.index, node), side.hashOf(piece, node)), false);
    count++;
  }
  if (count >= LEAST_WITNESSES) return hash;
  return count > 0 && gap !== undefined ? mix(hash, gap) : undefined;
}

/** Pairs those of the `lost` records of which only the id has changed. */
function* pairByRests(scene: Scene, alignment: Alignment, lost: number[][], key: string): Task {
  const isKey = keyMatcher(key);
  const isReference = ID_LIKE.find((pattern) => pattern.test(key)) === REFERENCE;
  const gaps = isReference ? findGaps(alignment, scene.criteria.ignoreOrder) : undefined;
  const rests: (number | undefined)[][] = [[], []];
  for (const [side, held] of [alignment.left, alignment.right].entries()) {
    const records = new Fetch(held, lost[side]);
    for (const [at, slot] of lost[side].entries()) {
      if (!records.has(at)) yield* records.load(at);
      rests[side].push(restOf(held.side, records.get(at), isKey, gaps?.[side][slot]));
      if (scene.isDue()) yield;
    }
  }
  pairByKeys(alignment, lost, rests[0], rests[1]);
}

function pairByKeys<Key>(
  alignment: Alignment,
  slots: number[][],
  leftKeys: (Key | undefined)[],
  rightKeys: (Key | undefined)[],
): void {
  const queues = new Queues<Key>();
  for (const [at, key] of leftKeys.entries()) if (key !== undefined) queues.add(key, slots[0][at]);
  for (const [at, key] of rightKeys.entries()) {
    const partner = key === undefined ? UNPAIRED : queues.take(key);
    if (partner !== UNPAIRED) alignment.pair(partner, slots[1][at]);
  }
}

/** Returns the slots that are still free to pair by other means: those that have no id. */
export function* pairByIds(scene: Scene, alignment: Alignment): Task<[left: number[], right: number[]]> {
  const { matchBy } = scene.criteria;
  const { left, right } = alignment;
  const free = alignment.unpaired();
  if (free[0].length === 0 || free[1].length === 0) return free;
  for (const key of new Set([...(matchBy === null ? [] : [matchBy]), ...(yield* findCandidates(left, free[0]))])) {
    const isChosen = key === matchBy;
    const leftIds = yield* readIds(scene, left, key, !isChosen);
    const rightIds = leftIds && (yield* readIds(scene, right, key, !isChosen));
    if (!rightIds || [leftIds, rightIds].some((ids) => ids.every((id) => id === undefined))) continue;
    const ids = [leftIds, rightIds];
    const [leftKeys, rightKeys] = free.map((slots, side) => slots.map((slot) => ids[side][slot]));
    pairByKeys(alignment, free, leftKeys, rightKeys);
    const isWeak = !isChosen && NAME.test(key);
    if (isWeak && free[0].every((slot) => alignment.ofLeft[slot] === UNPAIRED)) continue;
    const { keys } = scene.summary;
    if (!keys.includes(key) && keys.length < MOST_NAMED) keys.push(key);
    if (isWeak) return alignment.unpaired();

    const lost = alignment.unpaired().map((slots, side) => slots.filter((slot) => ids[side][slot] !== undefined));
    if (!isChosen && lost[0].length > 0 && lost[1].length > 0) yield* pairByRests(scene, alignment, lost, key);
    const [lefts, rights] = alignment.unpaired();
    return [lefts.filter((slot) => leftIds[slot] === undefined), rights.filter((slot) => rightIds[slot] === undefined)];
  }
  return free;
}

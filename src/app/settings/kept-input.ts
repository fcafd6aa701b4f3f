/* The inputs that are kept on the device. Each tab writes to a slot of its own, and holds it while it is open. */
import { del, delMany, entries, keys, set } from "idb-keyval";
import { isRecord } from "../../engine/options/resolve.ts";
import type { CsvReading, Dialect, Rule } from "../../engine/options/types.ts";
import { ENCODINGS } from "../../engine/text/encoding.ts";
import { CODE_PAGES } from "../../worker/code-pages.ts";
import type { FileForm } from "../../worker/protocol.ts";
import { hold, type Release } from "./hold.ts";
import { soundOptions } from "./record.ts";

/** The first slot. Further ones add a suffix. */
const KEY = "verbatim.input";
/** In `sessionStorage`, so that a tab finds its slot again after a reload. */
const OWN_SLOT = "verbatim.slot";
const VERSION = 1;
/** A page that was just reloaded or closed may hold its slot for a moment longer. */
const PATIENCE_MS = 400;

/** A record needs only its bytes. */
export interface KeptInput {
  /** The text in UTF-8, with its own line breaks, whatever `form` says of its file. */
  bytes: ArrayBuffer;
  form: FileForm;
  dialect: Dialect;
  reading: CsvReading;
  name: string | undefined;
  query: string;
  expandStrings: boolean;
  rules: Rule[];
  /** It has edits by hand that were not copied or downloaded. */
  isOnlyCopy: boolean;
}

function parseForm(stored: unknown): FileForm {
  const { encoding, hasBom, isGzip } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  const known = [...ENCODINGS, ...Object.keys(CODE_PAGES)] as FileForm["encoding"][];
  return {
    encoding: known.find((each) => each === encoding) ?? "UTF-8",
    hasBom: hasBom === true,
    isGzip: isGzip === true,
  };
}

function parseKeptInput(record: unknown): (KeptInput & { savedAt: number }) | undefined {
  if (!isRecord(record) || record.version !== VERSION || !(record.bytes instanceof ArrayBuffer)) return undefined;
  const sound = <Name extends "dialect" | "query" | "rules">(name: Name): KeptInput[Name] | undefined =>
    soundOptions({ [name]: record[name] })[name] as KeptInput[Name] | undefined;
  return {
    bytes: record.bytes,
    form: parseForm(record.form),
    dialect: sound("dialect") ?? "json",
    reading: soundOptions(record.reading),
    name: typeof record.name === "string" ? record.name : undefined,
    query: sound("query") ?? "",
    expandStrings: record.expandStrings === true,
    rules: sound("rules") ?? [],
    isOnlyCopy: record.isOnlyCopy === true,
    savedAt: Number(record.savedAt) || 0,
  };
}

function isSlot(key: IDBValidKey): boolean {
  return String(key).startsWith(KEY);
}

/** Erases what every tab has kept. */
export async function eraseKeptInputs(): Promise<void> {
  await delMany((await keys()).filter(isSlot));
}

export class Slot {
  private held: { key: string; release: Release } | undefined;

  /**
   * Takes over this tab's slot from before a reload, or else the newest that a closed tab left. The
   * text of a tab that is still open is given as a copy, and its slot stays that tab's.
   */
  async open(): Promise<KeptInput | undefined> {
    const own = sessionStorage.getItem(OWN_SLOT);
    if (own) await this.take(own, PATIENCE_MS);
    const records = (await entries<string>())
      .filter(([key]) => (own ? key === own : isSlot(key)))
      .flatMap(([key, stored]) => [parseKeptInput(stored) ?? []].flat().map((record) => ({ key, ...record })))
      .sort((a, b) => b.savedAt - a.savedAt);
    if (own || records.length === 0) return records[0];
    for (const record of records) if (await this.take(record.key)) return record;
    await this.take(records[0].key, PATIENCE_MS);
    return records[0];
  }

  /** Gives the slot up with its text still in it. */
  leave(): void {
    this.held?.release();
    this.held = undefined;
    sessionStorage.removeItem(OWN_SLOT);
  }

  async write(input: KeptInput): Promise<void> {
    await set(await this.key(), { version: VERSION, ...input, savedAt: Date.now() });
  }

  async erase(): Promise<void> {
    await del(await this.key());
  }

  private async key(): Promise<string> {
    if (!this.held && !(await keys()).includes(KEY)) await this.take(KEY);
    if (!this.held) await this.take(`${KEY}.${Date.now()}.${Math.random()}`);
    if (!this.held) throw new Error("No slot could be held.");
    return this.held.key;
  }

  private async take(key: string, patienceMs = 0): Promise<boolean> {
    const release = await hold(key, patienceMs);
    if (!release) return false;
    this.held = { key, release };
    sessionStorage.setItem(OWN_SLOT, key);
    return true;
  }
}

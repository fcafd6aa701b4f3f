/*
 * A target is a value's place in one version of the text. It is taken from the rows on screen, which may be older
 * than the text, and is carried through every change since.
 */
import { type ChangeDesc, MapMode } from "@codemirror/state";
import { addressAfter, type Effect, inverseOf } from "../../engine/edit/address.ts";
import type { ValuePlace } from "../../worker/places.ts";
import { isAborted } from "../ui/notices.ts";
import { type OpenDocument, perDocument } from "./document.ts";
import { onFinishedJob } from "./finished-job.ts";
import type { DocumentState } from "./state.ts";

/** A version that the text has been at. Each leads to the next, so only those that a target still needs stay in memory. */
interface Visit {
  versionId: number;
  documentId: number;
  /** From the visit before, where that is known. */
  changes?: ChangeDesc;
  next?: Visit;
}

export interface Target {
  place: ValuePlace;
  visit: Visit;
  reading: string;
}

const GONE = "That value is no longer in the document, so nothing was changed.";

/** The same text has other data if it is read another way. An edit can even change what is detected of CSV. */
function readingOf({ input, result }: DocumentState): string {
  const { delimiter, titleRows } = result?.report.csv ?? {};
  return JSON.stringify([input.dialect, input.reading, delimiter, titleRows]);
}

export class Targets {
  private readonly doc: OpenDocument;
  private latest: Visit;
  /** The edits in place, by the version that each gave. */
  private readonly edits = new Map<number, { fromId: number; effect: Effect }>();
  private onScreen: ({ jobId: number } & Omit<Target, "place">) | undefined;

  constructor(doc: OpenDocument) {
    const { id, documentId } = doc.getState().input;
    this.doc = doc;
    this.latest = { versionId: id, documentId };
    doc.subscribe(({ input: { id, documentId }, move }) => {
      const before = this.latest;
      if (id === before.versionId) return;
      const changes = documentId === before.documentId ? move?.changes?.desc : undefined;
      this.latest = before.next = { versionId: id, documentId, changes };
    });
  }

  /** The rows on screen are those of the text and the options as they are now. */
  get isCurrent(): boolean {
    const { phase, live } = this.doc.getState();
    return phase === "done" && live.jobId === this.onScreen?.jobId;
  }

  /** Call it as rows of the finished job go on screen, and with false as the last rows leave it. */
  setShown(isShown: boolean): void {
    if (isShown && this.isCurrent) return;
    const state = this.doc.getState();
    this.onScreen = isShown ? { jobId: state.live.jobId, visit: this.latest, reading: readingOf(state) } : undefined;
    this.doc.engine.call((api) => api.setShown(isShown)).catch(() => {});
  }

  /** Of the value at an offset in the data of the rows on screen. Whoever uses it hears of a failure. */
  take(byteOffset: number): Promise<Target> {
    const { onScreen } = this;
    const target = this.doc.engine
      .call((api) => api.placeOnScreen(byteOffset))
      .then(
        (place) => ({ ...(onScreen as Omit<Target, "place">), place }),
        (error) => Promise.reject(isAborted(error) ? new Error(GONE) : error),
      );
    target.catch(() => {});
    return target;
  }

  /** Notes what the edit in place from version `fromId` did. Returns the entry that it added, if any. */
  noteEdit(fromId: number, effect: Effect, { near }: ValuePlace): Target | undefined {
    const [visit, reading] = [this.latest, readingOf(this.doc.getState())];
    this.edits.set(visit.versionId, { fromId, effect });
    return effect.kind === "insert" ? { place: { address: effect.address, near }, visit, reading } : undefined;
  }

  /** Its place in the text of the finished job. Undefined if it has gone. */
  carry({ place, visit, reading }: Target): ValuePlace | undefined {
    // Undo comes back to an earlier version, and so brings a deleted value back.
    const known = new Map([[visit.versionId, place]]);
    let carried: ValuePlace | undefined = place;
    for (let at = visit; at.next; at = at.next) {
      carried = known.get(at.next.versionId) ?? (carried && this.step(carried, at.versionId, at.next));
      if (carried) known.set(at.next.versionId, carried);
    }
    return carried && reading !== readingOf(this.doc.getState()) ? { ...carried, isRetyped: true } : carried;
  }

  /** Runs `work` on the target's place in the latest text, as `onFinishedJob` does. It gives undefined for a value that has gone. */
  use<Value>(
    target: Target,
    work: (place: ValuePlace, check: () => void) => Promise<Value | undefined>,
  ): Promise<Value> {
    return onFinishedJob(this.doc, async (check) => {
      const place = this.carry(target);
      const { result } = this.doc.getState();
      if (place && result?.report.verdict !== "valid")
        throw new Error(`The input ${result ? "is not valid now" : "has not been checked"}, so nothing was changed.`);
      const value = place && (await work(place, check));
      if (value === undefined) throw new Error(GONE);
      return value;
    });
  }

  private step(place: ValuePlace, fromId: number, { versionId, changes }: Visit): ValuePlace | undefined {
    const effect = this.effectBetween(fromId, versionId);
    // A value is gone with its first character, unless an edit in place gave it another.
    const isRewritten = effect?.kind === "replace" || effect?.kind === "rename";
    const [side, mode] = isRewritten ? [-1, MapMode.TrackDel] : [1, MapMode.TrackAfter];
    const unitOffset = place.written && changes?.mapPos(place.written.unitOffset, side, mode);
    const written = place.written && typeof unitOffset === "number" ? { ...place.written, unitOffset } : undefined;
    if (!effect || place.isRetyped) return written && { ...place, written, isRetyped: true };
    const address = addressAfter(place.address, effect);
    return address && { ...place, address, written };
  }

  private effectBetween(fromId: number, toId: number): Effect | undefined {
    const [done, undone] = [this.edits.get(toId), this.edits.get(fromId)];
    if (done?.fromId === fromId) return done.effect;
    return undone?.fromId === toId ? inverseOf(undone.effect) : undefined;
  }
}

export const targetsOf = perDocument((doc) => new Targets(doc));

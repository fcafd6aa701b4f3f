/* A document's copy in the browser's storage: what goes into it, and what comes back. */
import { formatBytes, LIMITS } from "../../engine/limits.ts";
import { eraseKeptInputs, Slot } from "../settings/kept-input.ts";
import { isKeepingWithdrawn, useSettings } from "../settings/store.ts";
import { blobOf } from "./content.ts";
import type { OpenDocument } from "./document.ts";
import { load } from "./open.ts";
import { isEmpty, sizeOf } from "./version.ts";

export class KeptCopy {
  /** The change that the document is making comes from the storage, so it need not be saved. */
  isRestoring = false;
  private readonly doc: OpenDocument;
  private readonly slot = new Slot();

  constructor(doc: OpenDocument) {
    this.doc = doc;
  }

  /** Writes or erases the copy. Returns a warning if it is wanted and cannot be had. */
  async update(): Promise<string | undefined> {
    const { doc, slot } = this;
    const { input, takenEditIds } = doc.getState();
    const { form, dialect, reading, name, query, expandStrings, rules, handEditId } = input;
    const mayFit = useSettings.getState().keepInput && !isEmpty(input) && sizeOf(input) <= LIMITS.keptInputBytes;
    const bytes = mayFit ? await (await blobOf(input)).arrayBuffer() : undefined;
    const isWanted = useSettings.getState().keepInput && !isKeepingWithdrawn();
    if (isWanted && bytes && bytes.byteLength <= LIMITS.keptInputBytes) {
      const isOnlyCopy = handEditId > 0 && !takenEditIds.includes(handEditId);
      await slot.write({ bytes, form, dialect, reading, name, query, expandStrings, rules, isOnlyCopy });
      doc.setState({ keptEditId: handEditId });
      return undefined;
    }
    doc.setState({ keptEditId: undefined });
    await (isWanted ? slot.erase() : eraseKeptInputs());
    if (!isWanted || isEmpty(input)) return undefined;
    return `This input is over ${formatBytes(LIMITS.keptInputBytes)}, so it is not kept on this device.`;
  }

  /** Whatever the person has begun meanwhile wins, and goes to another slot. */
  async restore(signal: AbortSignal): Promise<void> {
    const { doc, slot } = this;
    try {
      const kept = await slot.open();
      if (!kept) return;
      const { bytes, form, dialect, reading, name, query, expandStrings, rules, isOnlyCopy } = kept;
      // The mark says UTF-8, so that the start of the text is not itself taken for the sign of an encoding.
      const { content, lineBreaks } = await load(doc, new Blob(["\ufeff", bytes]), signal);
      if (doc.getState().move) return slot.leave();
      this.isRestoring = true;
      const about = { lineBreaks, form, dialect, reading, name, query, expandStrings, rules };
      doc.changes.restore(content, about, isOnlyCopy);
    } catch (error) {
      slot.leave();
      throw error;
    } finally {
      this.isRestoring = false;
    }
  }
}

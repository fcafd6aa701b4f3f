/* Editing in place, for the tree and the table. Each edit is one step of the document's history. */
import { createStore } from "zustand";
import type { Command } from "../../engine/edit/command.ts";
import type { Amended, Editable } from "../../worker/amender.ts";
import type { Pointer } from "../../worker/views.ts";
import { isAborted } from "../ui/notices.ts";
import type { OpenDocument } from "./document.ts";
import { HeldKeys } from "./held-keys.ts";
import { arriving } from "./open.ts";
import { Rewrite } from "./rewrites.ts";

/** The commands that need something typed. */
type Typed = Exclude<Command["kind"], "delete" | "duplicate">;

/** An edit whose fields are open. A field that it has no use for is undefined. */
export interface Draft {
  kind: Typed;
  pointer: Pointer;
  /** The pointer means nothing in a later job. */
  jobId: number;
  key: string | undefined;
  text: string | undefined;
  blank?: Editable["blank"] | "row";
  keys?: string[];
  /** The keys that were pressed before the fields were there. */
  early?: string[];
}

export class Editing {
  readonly store = createStore<{ draft?: Draft; error?: string }>(() => ({}));
  readonly doc: OpenDocument;
  /** The text that the last edit gave. */
  editedId = -1;
  readonly held: HeldKeys;
  private readonly onEdited: (kind: Command["kind"], key: string | undefined) => void;

  constructor(doc: OpenDocument, onEdited: Editing["onEdited"]) {
    this.doc = doc;
    this.held = new HeldKeys(doc);
    this.onEdited = onEdited;
  }

  /** `keys` are for `fill`. */
  async begin(kind: Typed, pointer: Pointer, keys?: string[]): Promise<void> {
    const { live } = await this.doc.jobs.idle();
    const { key, text, blank, isObject, isExpanded } = await this.doc.explore("editable", pointer);
    if (isExpanded && (kind === "inside" || kind === "fill"))
      throw new Error("This is a string that was expanded. Keep it as a string to edit what it holds.");
    const hasKey = kind === "inside" ? isObject : kind === "after" && key !== undefined;
    const isRow = kind === "after" && pointer.view === "table";
    const fields =
      kind === "key"
        ? { key, text: undefined }
        : kind === "value"
          ? { key: undefined, text: text ?? "", blank }
          : { key: hasKey ? "" : undefined, text: "", blank: isRow ? ("row" as const) : undefined };
    if (kind === "key" && key === undefined) throw new Error("An item of an array has no key.");
    this.store.setState({
      draft: { kind, pointer, keys, jobId: live.jobId, early: this.held.current, ...fields },
      error: undefined,
    });
  }

  close(): void {
    this.store.setState({ draft: undefined, error: undefined });
  }

  /** With nothing changed it only closes. A refusal leaves the fields open, and says why. */
  async submit(key: string | undefined, text: string | undefined): Promise<void> {
    const { draft } = this.store.getState();
    if (!draft || (key === draft.key && text === draft.text)) return this.close();
    const { kind, pointer, keys } = draft;
    try {
      await this.run(pointer, { kind, key, keys, ...(text !== undefined && { text }) } as Command);
    } catch (error) {
      if (!isAborted(error)) this.store.setState({ error: (error as Error).message });
    }
  }

  async run(pointer: Pointer, command: Command): Promise<void> {
    const { doc } = this;
    const rewrite = new Rewrite(doc);
    // A click on Copy or Download applies the edit too, and is meant for its result.
    const key = await arriving(doc, async () => {
      const { change, key, rules }: Amended = await doc.explore("amend", pointer, command, rewrite.input.rules);
      await rewrite.apply(change, { isByHand: true, rules, carriesRules: true });
      return key;
    });
    this.editedId = doc.getState().input.id;
    this.close();
    this.onEdited(command.kind, key);
  }
}

/* Editing in place, for the tree and the table. Each edit is one step of the document's history. */
import { createStore } from "zustand";
import type { Command } from "../../engine/edit/command.ts";
import { KB } from "../../engine/limits.ts";
import type { Editable } from "../../worker/amender.ts";
import { copyText } from "../ui/clipboard.ts";
import { type Notice, notify, useNotice } from "../ui/notices.ts";
import { afterEarlyKeys, type Fields, type Opening } from "./early-keys.ts";
import { HeldKeys } from "./held-keys.ts";
import { clipOf, readPasted } from "./pasted.ts";
import { announceRetypedColumns } from "./retyped-columns.ts";
import { Rewrite } from "./rewrites.ts";
import type { Aim, RowView } from "./row-view.ts";
import { countEdit } from "./state.ts";
import type { Target } from "./targets.ts";

/** A longer text that was refused is not put in a field. */
const MOST_FIELD_LENGTH = 64 * KB;

type Kind = Command["kind"];

export interface Edit {
  kind: Kind;
  target: Promise<Target>;
  /** For `fill`. */
  keys?: string[];
  /** In the table. */
  isOn?: "cell" | "row";
}

/** An edit whose fields are open. */
export interface Draft extends Opening {
  /** Each opening has another. */
  id: number;
  kind: Kind;
  blank?: Editable["blank"] | "row";
  /** Why it was refused. */
  error?: string;
  /** It is a paste that is in doubt, so going elsewhere does not apply it. */
  needsApply?: boolean;
  /** Its value is not on screen. */
  isAdrift?: boolean;
}

type TakeAim = () => Edit | Promise<Edit>;

function fieldsFor({ kind, isOn }: Edit, editable: Editable): Fields & Pick<Draft, "blank"> {
  const { key, text, blank, isObject, isExpanded } = editable;
  if (isExpanded && (kind === "inside" || kind === "fill"))
    throw new Error("This is a string that was expanded. Keep it as a string to edit what it holds.");
  if (kind === "key" && key === undefined) throw new Error("An item of an array has no key.");
  if (kind === "key") return { key, text: undefined };
  if (kind === "value") return { key: undefined, text: text ?? "", blank };
  const hasKey = kind === "inside" ? isObject : kind === "after" && key !== undefined;
  return { key: hasKey ? "" : undefined, text: "", blank: isOn === "row" ? "row" : undefined };
}

/** For the keys of an edit whose value could not be read. */
function emptyFields(edit: Edit | undefined, adds: boolean): Fields {
  return edit?.kind === "key" ? { key: "", text: undefined } : { key: adds ? "" : undefined, text: "" };
}

/** The edits of one view. They queue, and one that cannot be made says why and gives back what was typed. */
export class Editing {
  readonly store = createStore<{ draft?: Draft }>(() => ({}));
  private readonly view: RowView;
  private onClosed: ((fields: Fields | undefined) => void) | undefined;
  private drafts = 0;
  /** The edits that are holding keys for their fields. */
  private opening = 0;
  /** What was refused while there was no view to give it back in. */
  private refused: { notice: Notice; text: string } | undefined;

  constructor(view: RowView) {
    this.view = view;
  }

  /** For an edit that needs nothing typed. */
  run(aim: TakeAim): void {
    this.queue(aim, async (aimed) => this.apply(await aimed));
  }

  /** Opens the fields. Keys that come before them count, and may even end the edit. One that `adds` may need a key. */
  begin(aim: TakeAim, adds = false): void {
    const { view } = this;
    const held = new HeldKeys(adds ? undefined : false);
    let losses = 0;
    const aimAndNote = async (): Promise<Edit> => {
      const edit = await aim();
      losses = view.losses;
      return edit;
    };
    this.opening++;
    this.queue(aimAndNote, async (aimed) => {
      const read = await this.read(aimed).catch((error: Error) => error);
      const edit = await aimed.catch(() => undefined);
      const fields = read instanceof Error ? emptyFields(edit, adds) : read;
      held.hasKey = adds && fields.key !== undefined;
      if (!held.hasEnded && !view.targets.isCurrent) await view.refresh();
      const opening = afterEarlyKeys(fields, held.release());
      this.opening--;
      const isChanged = (typed: Fields): boolean => typed.key !== fields.key || typed.text !== fields.text;
      if (opening.end === "discard") return undefined;
      if (read instanceof Error && !isChanged(opening)) throw read;
      if (read instanceof Error) return this.giveBack(aimed, opening, read.message);
      const draft = { ...fields, ...opening, kind: (edit as Edit).kind, isAdrift: losses !== view.losses };
      const typed = opening.end || !view.isShown ? opening : await this.ask(draft);
      return typed && isChanged(typed) ? this.submit(aimed, typed) : undefined;
    });
  }

  /** The text takes the value's place. */
  paste(aim: TakeAim, pasted: string): void {
    const clip = clipOf(pasted);
    clip.catch(() => {});
    this.queue(aim, async (aimed) => {
      const [{ kind, isOn }, fields] = [await aimed, await this.read(aimed)];
      const isBare = kind === "key" || this.view.doc.getState().input.dialect === "csv";
      const site = { isOn, text: fields.text, isMasked: fields.blank === "masked", isBare };
      const { text, doubt } = readPasted(await clip, site);
      const typed = kind === "key" ? { key: text, text: undefined } : { key: undefined, text };
      if (doubt) return this.giveBack(aimed, typed, doubt, true);
      return this.submit(aimed, typed, "The pasted text replaced the selected value.");
    });
  }

  type(fields: Partial<Fields>): void {
    this.store.setState(({ draft }) => ({ draft: draft && { ...draft, ...fields, needsApply: false } }));
  }

  /** Closes the fields at once, so the next keys are the view's. If the edit is refused, they open again. */
  close(isApplied: boolean): void {
    const { draft } = this.store.getState();
    if (!draft) return;
    this.store.setState({ draft: undefined });
    this.onClosed?.(isApplied ? draft : undefined);
  }

  /** As in a spreadsheet, going elsewhere keeps what was typed. */
  leave(): void {
    this.close(!this.store.getState().draft?.needsApply);
  }

  private queue(aim: TakeAim, work: (aimed: Promise<Edit>) => Promise<Target | undefined>): void {
    this.view.queueEdit(async (): Promise<Edit & Aim> => {
      const edit = await aim();
      return { ...edit, changesRows: !["value", "fill", "key"].includes(edit.kind) };
    }, work);
  }

  private async read(aimed: Promise<Edit>): Promise<ReturnType<typeof fieldsFor>> {
    const [edit, { doc, targets }] = [await aimed, this.view];
    return targets.use(await edit.target, async (place, check) => {
      const editable = await doc.explore("editable", place);
      check();
      return editable && fieldsFor(edit, editable);
    });
  }

  /** Resolves with what the fields hold when they are closed, or with undefined if that is discarded. */
  private ask(draft: Omit<Draft, "id">): Promise<Fields | undefined> {
    const { doc } = this.view;
    // Nothing waits for fields that are open: a click on Copy closes them first.
    countEdit(doc, -1);
    return new Promise((resolve) => {
      this.onClosed = (fields) => {
        countEdit(doc, 1);
        resolve(fields);
      };
      this.store.setState({ draft: { ...draft, id: ++this.drafts } });
    });
  }

  /** Returns the entry that it added, if any. */
  private async apply({ kind, keys, target: pending }: Edit, typed?: Fields): Promise<Target | undefined> {
    const [{ doc, targets }, target] = [this.view, await pending];
    const command = { kind, keys, key: typed?.key, ...(typed?.text !== undefined && { text: typed.text }) } as Command;
    const { added } = await targets.use(target, async (place, check) => {
      const { input, result } = doc.getState();
      const amended = await doc.explore("amend", place, command, input.rules);
      check();
      if (!amended) return undefined;
      const { change, rules, effect } = amended;
      await new Rewrite(doc).apply(change, { isByHand: true, rules, carriesRules: true });
      if (result?.report.csv) announceRetypedColumns(doc, result.report.csv);
      return { added: effect && targets.noteEdit(input.id, effect, place) };
    });
    return added;
  }

  private async submit(aimed: Promise<Edit>, typed: Fields, notice?: string): Promise<Target | undefined> {
    try {
      const added = await this.apply(await aimed, typed);
      if (notice) this.view.doc.changes.announce(notice);
      return added;
    } catch (error) {
      return this.giveBack(aimed, typed, (error as Error).message);
    }
  }

  /** Opens the fields again, once the edits that were begun meanwhile have had their keys. */
  private giveBack(aimed: Promise<Edit>, typed: Fields, error: string, needsApply = false): undefined {
    const { view } = this;
    const { key, text } = typed;
    const all = [key, text].filter((each) => each !== undefined).join(": ");
    this.queue(
      () => aimed,
      async (again) => {
        const edit = await again.catch(() => undefined);
        const isAdrift = this.opening > 0 || !edit || !(await view.follow(edit.target));
        if (this.opening > 0) return this.giveBack(aimed, typed, error, needsApply);
        if (!view.isShown || all.length > MOST_FIELD_LENGTH) return this.offerCopy(all, error);
        const [focus, at] = text === undefined ? (["key", all.length] as const) : (["text", text.length] as const);
        const draft = { key, text, focus, from: at, to: at, kind: edit?.kind ?? "value", error, isAdrift, needsApply };
        const retyped = await this.ask(draft);
        return retyped && this.submit(aimed, retyped);
      },
    );
    return undefined;
  }

  private offerCopy(typed: string, error: string): undefined {
    const { refused } = this;
    const text = refused && refused.notice === useNotice.getState().notice ? `${refused.text}\n${typed}` : typed;
    const run = (): unknown => copyText(Promise.resolve(text), () => notify("Copied what you typed."));
    this.refused = { text, notice: { text: error, tone: "error", action: { label: "Copy what you typed", run } } };
    notify(this.refused.notice);
    return undefined;
  }
}

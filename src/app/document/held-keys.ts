/* The fields of an edit in place take a moment to open. Meanwhile keys are kept for them, and do not reach the view. */
import { afterEarlyKeys, type EarlyKey, type Opening } from "./early-keys.ts";

const TYPING = /^(?:.|Backspace|Enter|Escape|Tab)$/u;
const OTHERS = /^(?:Delete|Arrow.+|Home|End|Page.+|Insert|F2)$/;

/** What keys do in a field with a modifier. */
type Meanings = Partial<Record<string, string>>;
const WITH_OPTION: Meanings = { ArrowLeft: "WordLeft", ArrowRight: "WordRight" };
const WITH_CTRL: Meanings = { ...WITH_OPTION, a: "SelectAll", Home: "Home", End: "End" };
const WITH_CMD: Meanings = { a: "SelectAll", ArrowLeft: "Home", ArrowUp: "Home", ArrowRight: "End", ArrowDown: "End" };

export class HeldKeys {
  /** A field for a key comes first, so one Enter does not end the edit. Undefined until that is known. */
  hasKey: boolean | undefined;
  private readonly keys: EarlyKey[] = [];
  private readonly listening = new AbortController();

  constructor(hasKey: boolean | undefined) {
    const options = { capture: true, signal: this.listening.signal };
    this.hasKey = hasKey;
    window.addEventListener("keydown", (event) => this.onKey(event), options);
    window.addEventListener(
      "paste",
      (event) => this.hold(event, { pasted: event.clipboardData?.getData("text/plain") ?? "" }),
      options,
    );
    // As with open fields, going elsewhere keeps what was typed.
    window.addEventListener("pointerdown", () => this.release().push("Blur"), options);
  }

  get hasEnded(): boolean {
    return this.typed().end !== undefined;
  }

  release(): EarlyKey[] {
    this.listening.abort();
    return this.keys;
  }

  private typed(): Opening {
    return afterEarlyKeys({ key: this.hasKey === false ? undefined : "", text: "" }, this.keys);
  }

  private onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    // With AltGr, Windows reports both Ctrl and Alt.
    const isCommand = (ctrlKey && !altKey) || metaKey;
    const meaning = isCommand ? (metaKey ? WITH_CMD : WITH_CTRL)[key] : altKey ? WITH_OPTION[key] : undefined;
    if (meaning) this.hold(event, meaning);
    if (meaning || isCommand || !(TYPING.test(key) || OTHERS.test(key))) return;
    const { focus, text } = this.typed();
    // Nobody presses F2 or an arrow in a value that is still empty, so the Enter before it did end the edit.
    if (this.hasKey === undefined && focus === "text" && text === "" && OTHERS.test(key)) this.release();
    else this.hold(event, key === "Enter" && shiftKey ? "\n" : key);
  }

  private hold(event: Event, key: EarlyKey): void {
    const isInField = (event.target as Element).matches?.("textarea, input, [contenteditable]");
    if (isInField || this.hasEnded) return;
    this.keys.push(key);
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

/* What a key press means. */

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** An element that takes typed text. */
export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.closest('input[type=text], textarea, [contenteditable=true]:not([aria-readonly="true"])') !== null
  );
}

/** Option on a Mac and AltGr elsewhere type characters: Option+Shift+C is Ç. */
export function typesCharacter(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey } = event;
  if (!isTextField(event.target) || !(key === "Dead" || [...key].length === 1)) return false;
  if (event.getModifierState("AltGraph")) return true;
  if (ctrlKey || metaKey) return false;
  // Elsewhere Alt types nothing, and the key is named by its own letter, in whichever script.
  return IS_APPLE || !event.altKey || !/[a-z]|(?!\p{Script=Latin})\p{L}/iu.test(key === "Dead" ? "" : key);
}

/** Such as "Mod+Shift+Z", where `Mod` is Ctrl, or Cmd on a Mac. A Mac's own Ctrl is `Ctrl`. */
export function keysOf(event: KeyboardEvent): string {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
  // With Alt, or on a keyboard for another script, `key` is not the letter printed on the key.
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : /^Key[A-Z]$/.test(code) ? code[3] : key;
  const command = IS_APPLE && ctrlKey ? "Ctrl" : (ctrlKey || metaKey) && "Mod";
  return [command, altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

export function describeKeys(keys: string): string {
  return keys.replace("Mod", IS_APPLE ? "Cmd" : "Ctrl").replace("Alt", IS_APPLE ? "Option" : "Alt");
}

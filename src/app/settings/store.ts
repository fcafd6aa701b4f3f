/* The person's settings, as this tab has them. */
import { create } from "zustand";
import type { Options } from "../../engine/options/types.ts";
import { notifyWithUndo } from "../ui/notices.ts";
import { loadSettings, mergeSettings, SETTINGS_KEY, type Settings, saveSettings, withoutDefaults } from "./record.ts";

export const useSettings = create<Settings>(loadSettings);

let isStored = true;

export function changeSettings(change: Partial<Settings>): void {
  isStored = saveSettings(mergeSettings(loadSettings(), useSettings.getState(), change));
  useSettings.setState(change);
}

export function changeStyle(change: Options): void {
  changeSettings({ style: withoutDefaults({ ...useSettings.getState().style, ...change }) });
}

/** Replaces the whole style, and offers to bring it back until it changes again. */
export function changeStyleWithUndo(style: Options, notice: string): void {
  const before = useSettings.getState().style;
  changeSettings({ style: withoutDefaults(style) });
  notifyWithUndo(
    notice,
    () => changeSettings({ style: before }),
    useSettings,
    (settings) => settings.style,
  );
}

/** Another tab has turned Keep off. A tab that was frozen hears of that late, so this asks the storage. */
export function isKeepingWithdrawn(): boolean {
  return isStored && !loadSettings().keepInput;
}

/** These two are about the device, so they hold in every tab at once. The others would alter an open tab's output. */
export function followOtherTabs(): void {
  window.addEventListener("storage", ({ key }) => {
    if (key !== null && key !== SETTINGS_KEY) return;
    const { theme, keepInput } = loadSettings();
    useSettings.setState({ theme, keepInput });
  });
}

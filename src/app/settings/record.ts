/* What survives a reload. The record has a version, so that later releases can migrate it. */
import { checkOptions, isRecord } from "../../engine/options/resolve.ts";
import type { Options } from "../../engine/options/types.ts";

export const MODES = ["beautify", "minify", "validate"] as const;
export const THEMES = ["system", "light", "dark"] as const;
export const SPLIT_RANGE = [15, 85] as const;

export interface Settings {
  mode: (typeof MODES)[number];
  /** The options that differ from their defaults. */
  style: Options;
  theme: (typeof THEMES)[number];
  wrap: boolean;
  /** The Input pane's share, in percent. */
  split: number;
  keepInput: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  mode: "beautify",
  style: {},
  theme: "system",
  wrap: false,
  split: 50,
  keepInput: false,
};

const KEY = "verbatim.settings";
const VERSION = 1;

/** Anything but a sound record gives the defaults. */
export function parseSettings(stored: string | null): Settings {
  try {
    const record: unknown = JSON.parse(stored ?? "");
    if (!isRecord(record) || record.version !== VERSION) return DEFAULT_SETTINGS;
    const { mode, style, theme, wrap, split, keepInput } = { ...DEFAULT_SETTINGS, ...record };
    const isSound =
      MODES.includes(mode) &&
      THEMES.includes(theme) &&
      typeof wrap === "boolean" &&
      typeof keepInput === "boolean" &&
      typeof split === "number" &&
      split >= SPLIT_RANGE[0] &&
      split <= SPLIT_RANGE[1];
    return isSound ? { mode, style: checkOptions(style), theme, wrap, split, keepInput } : DEFAULT_SETTINGS;
  } catch {
    return DEFAULT_SETTINGS;
  }
}

export function loadSettings(): Settings {
  try {
    return parseSettings(localStorage.getItem(KEY));
  } catch {
    return DEFAULT_SETTINGS;
  }
}

export function saveSettings(settings: Settings): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...settings }));
  } catch {
    // Storage is blocked or full. The settings still hold until the page closes.
  }
}

/* What survives a reload. The record has a version, so that later releases can migrate it. */
import { checkOptions, DEFAULTS, isRecord } from "../../engine/options/resolve.ts";
import type { Options, Rule } from "../../engine/options/types.ts";

export const MODES = ["beautify", "minify", "validate", "compare"] as const;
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

export const SETTINGS_KEY = "verbatim.settings";
const VERSION = 1;

export function withoutDefaults(options: Options): Options {
  const differs = ([name, value]: [string, unknown]): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined && value !== DEFAULTS[name as keyof Options];
  return Object.fromEntries(Object.entries(options).filter(differs));
}

/** None if any is not. */
export function soundOptions(options: unknown): Options {
  try {
    return checkOptions(options);
  } catch {
    return {};
  }
}

/** A field that is not sound gives its default, and leaves the others as they are. */
export function parseSettings(stored: string | null): Settings {
  try {
    const record: unknown = JSON.parse(stored ?? "");
    if (!isRecord(record) || record.version !== VERSION) return DEFAULT_SETTINGS;
    const { split } = record;
    const isInRange = typeof split === "number" && split >= SPLIT_RANGE[0] && split <= SPLIT_RANGE[1];
    return {
      mode: MODES.find((mode) => mode === record.mode) ?? DEFAULT_SETTINGS.mode,
      style: soundOptions(record.style),
      theme: THEMES.find((theme) => theme === record.theme) ?? DEFAULT_SETTINGS.theme,
      wrap: record.wrap === true,
      split: isInRange ? split : DEFAULT_SETTINGS.split,
      keepInput: record.keepInput === true,
    };
  } catch {
    return DEFAULT_SETTINGS;
  }
}

const spell = (value: unknown): string => JSON.stringify(value);

/** The rules that this tab now has, and those that another tab added. One that another tab removed stays removed. */
function mergeRules(stored: Rule[] = [], before: Rule[] = [], after: Rule[] = []): Rule[] {
  const [inStore, known] = [new Set(stored.map(spell)), new Set(before.map(spell))];
  const own = after.filter((rule) => inStore.has(spell(rule)) || !known.has(spell(rule)));
  const listed = new Set([...known, ...own.map(spell)]);
  return [...stored.filter((rule) => !listed.has(spell(rule))), ...own];
}

/** `stored`, which another tab may have written, with only the fields that `change` sets and the options that it alters. */
export function mergeSettings(stored: Settings, before: Settings, change: Partial<Settings>): Settings {
  const { style: after } = change;
  if (!after) return { ...stored, ...change };
  const names = Object.keys({ ...before.style, ...after }) as (keyof Options)[];
  const altered = names.filter((name) => before.style[name] !== after[name]).map((name) => [name, after[name]]);
  const rules = mergeRules(stored.style.rules, before.style.rules, after.rules);
  return { ...stored, ...change, style: withoutDefaults({ ...stored.style, ...Object.fromEntries(altered), rules }) };
}

export function loadSettings(): Settings {
  try {
    return parseSettings(localStorage.getItem(SETTINGS_KEY));
  } catch {
    return DEFAULT_SETTINGS;
  }
}

/** Returns false if storage is blocked or full. The settings still hold until the page closes. */
export function saveSettings(settings: Settings): boolean {
  try {
    localStorage.setItem(SETTINGS_KEY, JSON.stringify({ version: VERSION, ...settings }));
    return true;
  } catch {
    return false;
  }
}

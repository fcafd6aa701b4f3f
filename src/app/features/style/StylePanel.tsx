import { X } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
import { type OptionGroup, type OptionSpec, TOP_OPTIONS } from "../../../engine/options/table.ts";
import type { Options } from "../../../engine/options/types.ts";
import type { DocumentProps } from "../../document/document.ts";
import { withoutDefaults } from "../../settings/record.ts";
import { changeSettings, changeStyle, changeStyleWithUndo, useSettings } from "../../settings/store.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import { OptionField } from "./OptionField.tsx";
import { PRESETS } from "./presets.ts";
import { RulesEditor } from "./RulesEditor.tsx";
import { exportStyle, importStyle } from "./style-file.ts";
import "./style.css";

const GROUPS: OptionGroup[] = ["Layout", "Spacing", "Spelling", "Shape"];
/** The mode decides these two. */
const SET_ELSEWHERE = ["minify", "finalNewline"];
const PRESET_RULES = Object.values(PRESETS).flatMap(({ rules = [] }) => rules.map((rule) => JSON.stringify(rule)));

/** A preset keeps the toolbar's choices and the user's own rules, which may be hiding secrets. */
function withPreset({ indent, sortKeys, rules = [] }: Options, preset: Options): Options {
  const own = rules.filter((rule) => !PRESET_RULES.includes(JSON.stringify(rule)));
  return withoutDefaults({ indent, sortKeys, ...preset, rules: [...(preset.rules ?? []), ...own] });
}

function isSame(a: Options, b: Options): boolean {
  const spell = (options: Options): string => JSON.stringify(Object.entries(options).sort());
  return spell(a) === spell(b);
}

export default function StylePanel({ doc, onClose }: DocumentProps & { onClose: () => void }): ReactElement {
  const { style, mode } = useSettings();
  const panel = useRef<HTMLElement>(null);
  const fileField = useRef<HTMLInputElement>(null);
  useEffect(() => panel.current?.focus(), []);
  return (
    <aside
      className="style-panel"
      aria-label="Style"
      ref={panel}
      tabIndex={-1}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <div className="bar">
        <h2>Style</h2>
        <div className="actions">
          <Button label="Import" onClick={() => fileField.current?.click()} />
          <Button label="Export" onClick={() => exportStyle(doc)} />
          <Button label="Reset" onClick={() => changeStyleWithUndo({}, "The style is back to its defaults.")} />
          <Button label="Close" icon={X} isIconOnly onClick={onClose} />
        </div>
        <input
          ref={fileField}
          type="file"
          accept=".json,application/json"
          hidden
          onChange={({ target }) => {
            if (target.files?.[0]) importStyle(doc, target.files[0]);
            target.value = "";
          }}
        />
      </div>
      {mode !== "beautify" && (
        <Banner
          text={
            mode === "minify"
              ? "Minify overrides the layout and spacing."
              : mode === "compare"
                ? "In a comparison, only the rules that hide data apply."
                : "Validate writes no output, so no style applies."
          }
        />
      )}
      <div className="style-body">
        <div className="style-group">
          <h3>Presets</h3>
          <div className="presets">
            {Object.entries(PRESETS).map(([name, preset]) => (
              <Button
                key={name}
                label={name}
                aria-pressed={isSame(style, withPreset(style, preset))}
                onClick={() => changeSettings({ style: withPreset(style, preset), mode: "beautify" })}
              />
            ))}
          </div>
        </div>
        {GROUPS.map((group) => (
          <details key={group} className="style-group" open={group === "Layout"}>
            <summary>{group}</summary>
            {Object.entries<OptionSpec>(TOP_OPTIONS)
              .filter(([name, spec]) => spec.group === group && !SET_ELSEWHERE.includes(name))
              .map(([name, spec]) => (
                <OptionField
                  key={name}
                  name={name}
                  spec={spec}
                  value={style[name as keyof Options] ?? spec.default}
                  onChange={(value) => changeStyle({ [name]: value })}
                />
              ))}
          </details>
        ))}
        <RulesEditor doc={doc} />
      </div>
    </aside>
  );
}

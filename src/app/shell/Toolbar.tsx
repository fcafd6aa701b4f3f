import { SlidersHorizontal, TextWrap } from "lucide-react";
import type { ReactElement } from "react";
import { DEFAULTS } from "../../engine/options/resolve.ts";
import type { Options, SortOrder } from "../../engine/options/types.ts";
import { MODES, type Settings, THEMES } from "../settings/record.ts";
import { changeSettings, changeStyle, useSettings } from "../settings/store.ts";
import { Button } from "../ui/controls.tsx";
import { capitalised } from "../ui/words.ts";
import { useView } from "./view.ts";
import "./toolbar.css";

const INDENTS: Record<string, number | string> = { 2: 2, 4: 4, tab: "\t" };
const ORDERS: SortOrder[] = ["ascending", "descending", "natural", "natural-descending"];

function nameOfIndent({ indent = DEFAULTS.indent }: Options): string | undefined {
  return Object.keys(INDENTS).find((name) => INDENTS[name] === indent);
}

function Layout(): ReactElement {
  const style = useSettings((settings) => settings.style);
  const [indentName, { sortKeys = false }] = [nameOfIndent(style), style];
  return (
    <>
      <div className="check">
        <label htmlFor="indent">Indent</label>
        <select
          id="indent"
          value={indentName ?? "custom"}
          onChange={({ target }) => changeStyle({ indent: INDENTS[target.value] })}
        >
          <option value="2">2 spaces</option>
          <option value="4">4 spaces</option>
          <option value="tab">Tab</option>
          {!indentName && <option value="custom">Custom</option>}
        </select>
      </div>
      <label className="check">
        <input
          type="checkbox"
          checked={sortKeys !== false}
          onChange={({ target }) => changeStyle({ sortKeys: target.checked && "ascending" })}
        />
        Sort keys
      </label>
      {sortKeys && (
        <select
          aria-label="Order"
          value={sortKeys}
          onChange={({ target }) => changeStyle({ sortKeys: target.value as SortOrder })}
        >
          {ORDERS.map((order) => (
            <option key={order} value={order}>
              {capitalised(order.replace("-", ", "))}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

export function Toolbar(): ReactElement {
  const { mode, style, theme, wrap } = useSettings();
  const isStyleOpen = useView((view) => view.isStyleOpen);
  const isCustom = Object.keys(style).some((name) => name !== "indent" && name !== "sortKeys") || !nameOfIndent(style);
  return (
    <header className="bar toolbar">
      <h1>
        <img src="./icon.svg" alt="" width="22" height="22" />
        <span>Verbatim</span>
      </h1>
      <div className="segments" role="radiogroup" aria-label="Mode">
        {MODES.map((name) => (
          <label key={name}>
            <input type="radio" name="mode" checked={mode === name} onChange={() => changeSettings({ mode: name })} />
            {capitalised(name)}
          </label>
        ))}
      </div>
      {mode !== "compare" && <Layout />}
      <Button
        id="style-button"
        label="Style"
        icon={SlidersHorizontal}
        title={isCustom ? "A custom style is on" : undefined}
        aria-expanded={isStyleOpen}
        onClick={() => useView.setState({ isStyleOpen: !isStyleOpen })}
      >
        {isCustom && (
          <span className="tag" aria-hidden>
            custom
          </span>
        )}
      </Button>
      <div className="actions">
        <Button
          label="Wrap lines"
          icon={TextWrap}
          isIconOnly
          aria-pressed={wrap}
          onClick={() => changeSettings({ wrap: !wrap })}
        />
        <select
          aria-label="Theme"
          title="Theme"
          value={theme}
          onChange={({ target }) => changeSettings({ theme: target.value as Settings["theme"] })}
        >
          {THEMES.map((name) => (
            <option key={name} value={name}>
              {capitalised(name)}
            </option>
          ))}
        </select>
      </div>
    </header>
  );
}

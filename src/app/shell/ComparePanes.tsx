/* What Compare has in place of the Output pane. */
import { type ReactElement, useLayoutEffect } from "react";
import { useStore } from "zustand";
import type { Documents } from "../document/document.ts";
import { headlineOf } from "../features/compare/comparison.ts";
import { Differences } from "../features/compare/Differences.tsx";
import { partsOf } from "../features/compare/parts.ts";
import { Divider } from "./Divider.tsx";
import { DocumentPane, FillButton } from "./panes.tsx";
import { INPUTS_SHARE, useView } from "./view.ts";

export default function ComparePanes({ documents }: { documents: Documents }): ReactElement {
  const parts = partsOf(documents);
  const state = useStore(parts.comparison.store);
  const share = useView((view) => view.inputsShare);
  useLayoutEffect(() => useView.setState({ headline: headlineOf(state) }), [state]);
  return (
    <>
      <DocumentPane doc={documents.other} />
      <Divider
        label="Height of the inputs"
        orientation="horizontal"
        share={share}
        usual={INPUTS_SHARE}
        onChange={(inputsShare) => useView.setState({ inputsShare })}
      />
      <Differences {...parts} tools={<FillButton pane="differences" />} />
    </>
  );
}

/* What is open on the page. */
import { create } from "zustand";
import type { Role } from "../document/roles.ts";
import { type Headline, writes } from "../document/state.ts";
import { useSettings } from "../settings/store.ts";

export type PaneName = Role | "output" | "differences";

/** In a comparison, in percent of the height. */
export const INPUTS_SHARE = 27;

interface View {
  isStyleOpen: boolean;
  isHelpOpen: boolean;
  /** The pane that fills the window. */
  filled: PaneName | undefined;
  /** The document whose pane had the focus last, which is the one that the shortcuts are for. */
  active: Role;
  /** In a comparison: what the status bar says, and the inputs' share of the height. */
  headline: Headline;
  inputsShare: number;
  /** In Validate, when the input's own verdict is not the whole of it. */
  schemaHeadline?: Headline;
}

export const useView = create<View>(() => ({
  isStyleOpen: false,
  isHelpOpen: false,
  filled: undefined,
  active: "input",
  headline: { text: "Comparing…", tone: "pending", isBusy: true },
  inputsShare: INPUTS_SHARE,
}));

// The pane that filled the window, or had the focus, may not be there in another mode.
useSettings.subscribe(({ mode }, before) => {
  if (mode !== before.mode && !(writes({ mode }) && writes(before)))
    useView.setState({ filled: undefined, active: "input" });
});

/* What is open on the page. */
import { create } from "zustand";
import type { Pane } from "../../worker/protocol.ts";

interface View {
  isStyleOpen: boolean;
  isHelpOpen: boolean;
  /** The pane that fills the window. */
  filled: Pane | undefined;
}

export const useView = create<View>(() => ({ isStyleOpen: false, isHelpOpen: false, filled: undefined }));

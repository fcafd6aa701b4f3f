/** The little that the tour needs of a browser. Elements are found by XPath. */
export interface Driver {
  version: string;
  open(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  /** To whatever has the focus. */
  type(text: string): Promise<unknown>;
  press(key: keyof typeof KEYS): Promise<unknown>;
  upload(xpath: string, path: string): Promise<unknown>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<unknown>;
}

/** With WebDriver's code for each. */
export const KEYS = { Enter: "\ue007", End: "\ue010", F2: "\ue032", Escape: "\ue00c" };

/** Downloads go to `folder`. Undefined if the browser is not installed. */
export type Launch = (folder: string) => Promise<Driver | undefined>;

/* What release 0.1.0 stored, to the letter. These must never be edited: later formats get fixtures of their own. */

/** In `localStorage`, under `verbatim.settings`. */
export const SETTINGS_1 =
  '{"version":1,"mode":"minify","style":{"indent":"\\t","sortKeys":"natural","rules":[{"path":"$..pw","mask":true},{"path":""}]},"theme":"dark","wrap":true,"split":30.5,"keepInput":true}';

/** In IndexedDB: database `keyval-store`, store `keyval`, key `verbatim.input`. `bytes` is an ArrayBuffer. */
export const KEPT_INPUT_1 = {
  version: 1,
  bytes: [123, 112, 119, 58, 39, 120, 39, 44, 10, 97, 58, 39, 195, 169, 39, 125],
  dialect: "json5",
};

export const STYLE_FILE = `{
  "indent": 1,
  "quotes": "single",
  "rules": [
    {
      "path": "$..pw",
      "mask": true
    }
  ]
}
`;

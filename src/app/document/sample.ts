/** It has what other formatters change: a 19-digit id, trailing zeros, escapes and integer-like keys. */
export const SAMPLE = String.raw`{"id":7300000000000000111,"status":"shipped","paid":true,"total":86.50,
 "customer":{"name":"Caf\u00e9 Nord","city":"Tromsø","vat":null},
 "items":[{"sku":"KT-204","title":"Kettle, 1.7 l","quantity":1,"price":49.00},
          {"sku":"MG-011","title":"Mug \"Aurora\"","quantity":3,"price":12.50}],
 "stock":{"2026":40,"2025":0},"tags":["gift","fragile"],"notes":[]}
`;

/** The same order a day later, with a difference of each kind. */
export const EDITED_SAMPLE = `{"id":7300000000000000112,"status":"delivered","paid":true,"total":86.5,
 "customer":{"city":"Tromsø","name":"Café Nord"},
 "items":[{"sku":"TP-730","title":"Teapot","quantity":1,"price":0},
          {"sku":"KT-204","title":"Kettle, 1.5 l","quantity":1,"price":49.00},
          {"sku":"MG-011","title":"Mug \\"Aurora\\"","quantity":3,"price":12.50}],
 "stock":{"2026":40,"2025":0},"tags":["fragile","gift"],"notes":[]}
`;

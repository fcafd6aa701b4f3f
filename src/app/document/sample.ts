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

/** The sample fits it, and its editor has something to complete. */
export const SAMPLE_SCHEMA = `{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "type": "object",
  "required": ["id", "status", "items"],
  "properties": {
    "id": { "type": "integer", "maximum": 9223372036854775807 },
    "status": {
      "description": "How far the order has come.",
      "enum": ["open", "shipped", "delivered"]
    },
    "paid": { "type": "boolean" },
    "total": { "description": "In euros.", "multipleOf": 0.01 },
    "items": { "type": "array", "items": { "$ref": "#/$defs/item" } }
  },
  "$defs": {
    "item": {
      "required": ["sku", "quantity"],
      "properties": {
        "sku": { "type": "string", "pattern": "^[A-Z]{2}-[0-9]{3}$" },
        "title": { "type": "string" },
        "quantity": { "type": "integer", "minimum": 1 },
        "price": { "type": "number", "minimum": 0 }
      },
      "additionalProperties": false
    }
  }
}
`;

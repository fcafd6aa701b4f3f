/* The words for a document in Base64. The page knows the problem by them, and offers to decode it. */
export const ENCODED = {
  base64: {
    message: "This is Base64 that holds JSON. Decode it.",
    offer: "This is Base64 that holds JSON.",
    done: "Decoded the Base64.",
  },
  jwt: {
    message: "This is a JWT (JSON Web Token). Decode it to see its header and payload. Its signature is not checked.",
    offer: "This is a JWT. Decoding it does not check its signature.",
    done: "Decoded the JWT into its header, payload and signature. The signature was not checked.",
  },
};

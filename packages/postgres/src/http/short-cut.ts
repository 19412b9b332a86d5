/**
 * A handler's way in for a body that has arrived whole. It answers with the JSON of a 200, or else with a response.
 * Passing both bodies through web streams costs Node more than all else that a small request needs.
 */
export type ShortCut = (request: Request, native: unknown, body: Uint8Array) => Promise<Response | string>;

/** By handler, for `toNodeListener`. */
export const shortCuts = /* @__PURE__ */ new WeakMap<object, ShortCut>();

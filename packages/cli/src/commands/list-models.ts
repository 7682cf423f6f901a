import type { Flags } from "../flags.js";

export const run = (_flags: Flags): Promise<number> =>
  Promise.reject(new Error("commands/list-models is not built yet."));

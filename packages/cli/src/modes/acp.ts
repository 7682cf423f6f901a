import type { Flags } from "../flags.js";

export const run = (_flags: Flags): Promise<number> => Promise.reject(new Error("modes/acp is not built yet."));

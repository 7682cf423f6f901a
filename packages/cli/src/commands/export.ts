import type { Flags } from "../flags.js";

export const run = (_flags: Flags): Promise<number> => Promise.reject(new Error("commands/export is not built yet."));

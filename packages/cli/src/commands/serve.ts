import type { Flags } from "../flags.js";

export const run = (_flags: Flags): Promise<number> => Promise.reject(new Error("commands/serve is not built yet."));

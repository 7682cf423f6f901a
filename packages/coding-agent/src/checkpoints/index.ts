export type { RewindOptions, RewindResult } from "./rewind.js";

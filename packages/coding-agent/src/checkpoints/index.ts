export type { RewindResult } from "./rewind.js";

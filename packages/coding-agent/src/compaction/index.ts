export type { CompactionPreparation, CompactionResult } from "./compact.js";

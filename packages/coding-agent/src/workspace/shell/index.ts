export type Shell = unknown;

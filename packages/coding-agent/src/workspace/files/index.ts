export type WorkspaceFiles = unknown;

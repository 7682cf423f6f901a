export type FileKind = "file" | "folder" | "link" | "pipe" | "socket" | "device";

export interface FileInfo {
  kind: FileKind;
  size: number;
  modifiedMs: number;
  /** When the file or its attributes last changed. Unlike `modifiedMs`, no program can set it back. */
  changedMs: number;
  /** Set when the file has several names, and the same for all of them. */
  sharedInode?: string;
}

export interface FolderEntry {
  name: string;
  kind: FileKind;
}

/** What the file tools need of a disk. Paths are absolute. */
export interface FileSystem {
  /** Whether programs on this machine, such as ripgrep, see the same files. */
  readonly local: boolean;
  realPath(path: string): string;
  /** Follows links. Undefined if nothing is there. */
  stat(path: string): Promise<FileInfo | undefined>;
  /** The bytes of a regular file, up to `maxBytes` of them. Undefined if it is not there. */
  read(path: string, maxBytes: number, from?: number): Promise<Buffer | undefined>;
  /** Creates missing folders. */
  write(path: string, bytes: Buffer): Promise<void>;
  list(path: string): Promise<FolderEntry[]>;
}

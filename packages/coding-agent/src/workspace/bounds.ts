/** What a sandbox leaves reachable. Commands and file tools keep to the same bounds. */
export interface Bounds {
  /** The only folders that can be written to. Their links are resolved once, so one that becomes a link is not followed. */
  writable: readonly string[];
  /** Files and folders that can't be read or written. */
  hidden: readonly string[];
  network: boolean;
}

export interface ExecOptions {
  /** Takes standard output and standard error, in the order they were written. */
  onData(data: Uint8Array | string): void;
  /** Fires on a cancel, a timeout and the end of the session. The command must then be stopped. */
  signal: AbortSignal;
  /** In seconds; none for a background job. The signal fires when it has passed. */
  timeout?: number;
  /** This machine's environment, without secrets. */
  env?: NodeJS.ProcessEnv;
  toolCallId?: string;
}

/** Runs commands somewhere else: over SSH, in a container, in an editor's terminal. */
export interface BashOperations {
  /** The exit code is null if the command was killed. */
  exec(command: string, cwd: string, options: ExecOptions): Promise<{ exitCode: number | null | undefined }>;
}

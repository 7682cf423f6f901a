export type ErrorKind =
  /** A flag, option, file or argument is wrong. */
  | "config"
  /** There is no key for the model. */
  | "credentials"
  | "session_not_found"
  | "session_in_use"
  /** A session could not be read or written. */
  | "storage"
  /** The session is running or disposed, and can't do this now. */
  | "state"
  | "provider"
  /** The run ended with no valid structured result, or could not get anywhere. */
  | "no_result"
  | "internal";

/** Every error that Kedge raises on purpose: what went wrong, and what to do about it. */
export class KedgeError extends Error {
  override name = "KedgeError";
  readonly kind: ErrorKind;
  readonly explanation: string;
  readonly cure: string;

  constructor(kind: ErrorKind, explanation: string, cure: string, options?: ErrorOptions) {
    super(`${explanation} ${cure}`, options);
    this.kind = kind;
    this.explanation = explanation;
    this.cure = cure;
  }
}

/** Something a person should know that stops nothing. The library never prints; front doors show these. */
export interface Notice {
  severity: "info" | "warning" | "error";
  message: string;
}

/** The `code` of a Node.js system error, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null | undefined)?.code;
}

import { KedgeError } from "../errors.js";

const COMMAND_TIMEOUT_MS = 60_000;
const MAX_OUTPUT_BYTES = 64 * 1024;
/** Long enough to spare a password manager, short enough for tokens that expire. */
const REUSE_MS = 5 * 60_000;

const REFERENCE = /^\$([A-Za-z_]\w*)$|\$\{([A-Za-z_]\w*)\}/g;
/** A bare word like this names a variable even when it is not set; sent as a key, it would only earn a puzzling 401. */
const VARIABLE_NAME = /^[A-Z][A-Z0-9_]*_(API_KEY|TOKEN)$/;

/** Keys and header values as files give them: `!command`, `$NAME`, `${NAME}` inside text, a variable's bare name, or a literal. */
export class SecretValues {
  readonly #printed = new Map<string, { value: string; at: number }>();

  /** Undefined if a variable it needs is not set. `what` names the value in errors, which never quote the command. */
  async resolve(written: string, what: string, signal?: AbortSignal): Promise<string | undefined> {
    if (!written.startsWith("!")) return this.peek(written);
    const known = this.#printed.get(written);
    if (known && performance.now() - known.at < REUSE_MS) return known.value;
    const value = await run(written.slice(1), what, signal);
    this.#printed.set(written, { value, at: performance.now() });
    return value;
  }

  /** The value, as far as it is known without running a command. */
  peek(written: string): string | undefined {
    if (written.startsWith("!")) return this.#printed.get(written)?.value;
    if (unsetVariable(written)) return undefined;
    const value = variable(written) ?? written.replace(REFERENCE, (_, whole, inner) => variable(whole ?? inner) ?? "");
    return value.trim() || undefined;
  }
}

/** The first variable that a value needs and that is not set. */
export function unsetVariable(written: string): string | undefined {
  return variablesIn(written).find((name) => !variable(name));
}

export function variablesIn(written: string): string[] {
  if (written.startsWith("!")) return [];
  if (VARIABLE_NAME.test(written) || variable(written)) return [written];
  return Array.from(written.matchAll(REFERENCE), ([, whole, inner]) => (whole ?? inner) as string);
}

function variable(name: string): string | undefined {
  return (Object.hasOwn(process.env, name) && process.env[name]?.trim()) || undefined;
}

async function run(command: string, what: string, signal: AbortSignal | undefined): Promise<string> {
  const { exec } = await import("node:child_process");
  const options = { signal, timeout: COMMAND_TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES, killSignal: "SIGKILL" } as const;
  return new Promise((resolve, reject) => {
    exec(command, options, (error, stdout, stderr) => {
      // Password managers print the secret first, and notes below it.
      const value = stdout.trim().split("\n", 1)[0]?.trim();
      if (!error && value) return resolve(value);
      if (signal?.aborted) return reject(signal.reason);
      const failure = error?.killed ? `took over ${COMMAND_TIMEOUT_MS / 1000} s` : `failed (${error?.code})`;
      const detail = stderr.trim() && `: ${stderr.trim().slice(0, 300)}`;
      const explanation = `The command for ${what} ${error ? failure : "printed nothing"}${detail}.`;
      reject(new KedgeError("credentials", explanation, "Run it yourself to see what it needs."));
    }).stdin?.end();
  });
}

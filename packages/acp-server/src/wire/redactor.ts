import { isRecord } from "@kedge/agent-core/tools/coerce";

const REMOVED = "[removed]";
const MAX_DEPTH = 64;
const MAX_SECRETS = 1000;
/** A shorter value would also be found in harmless text. */
const MIN_SECRET_LENGTH = 8;

const SECRET_NAME = /(api[-_]?key|access[-_]?key|token|secret|passw(or)?d|credentials?|authorization|cookie)$/i;
/** Fields whose values are all treated as secrets. */
const SECRET_HOLDERS = new Set(["env", "headers"]);
/** A path or a plain word, which it would spoil the log to remove wherever it turns up. */
const HARMLESS = /^(?:[/~]|[A-Za-z]:\\|[a-z]+$)/;
const KEY_SHAPES =
  /\b(?:sk-|gh[pousr]_|github_pat_|xox[abprs]-|AIza|AKIA)[\w-]{16,}|(?<=\bBearer )[\w.~+/=-]{8,}|(?<=:\/\/)[^\s/@:]{0,256}:[^\s/@]{1,256}(?=@)/g;

/** Takes secrets out of messages: by the field they are in, by their shape, and wherever a known one turns up. */
export class Redactor {
  readonly #secrets = new Set<string>();
  #source: { secrets(): string[] } | undefined;

  constructor() {
    this.#learn(Object.entries(process.env).flatMap(([name, value]) => (SECRET_NAME.test(name) && value) || []));
  }

  /** Keys that a command prints become known only at their first use, so the latest source is asked each time. */
  learnFrom(source: { secrets(): string[] }): void {
    this.#source = source;
    this.#learn(source.secrets());
  }

  /** A copy of a message that is safe to keep. */
  redact(message: unknown): unknown {
    this.#learn(this.#source?.secrets() ?? []);
    return this.#clean(message);
  }

  #learn(secrets: readonly string[]): void {
    for (const secret of secrets) {
      if (secret.length >= MIN_SECRET_LENGTH && this.#secrets.size < MAX_SECRETS) this.#secrets.add(secret);
    }
  }

  #clean(value: unknown, key = "", depth = 0): unknown {
    if (typeof value === "string") return SECRET_NAME.test(key) ? this.#remove(value) : this.#cleanText(value);
    if (typeof value !== "object" || value === null) return value;
    if (depth > MAX_DEPTH) return REMOVED;
    // Base64 would hide a secret from us, but not from a reader.
    if ("sessionUpdate" in value && value.sessionUpdate === "terminal_output_chunk" && "data" in value) {
      const text = this.#cleanText(Buffer.from(String(value.data), "base64").toString());
      return { ...value, data: Buffer.from(text).toString("base64") };
    }
    if (SECRET_HOLDERS.has(key)) return this.#withoutValues(value);
    if (Array.isArray(value))
      return value.map((item) => this.#clean(key === "mcpServers" ? bare(item) : item, "", depth + 1));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, this.#clean(item, name, depth + 1)]));
  }

  #withoutValues(holder: object): unknown {
    const hide = (name: unknown, value: unknown): string =>
      typeof value === "string" && (/key|token|secret|passw|auth|cookie/i.test(String(name)) || !HARMLESS.test(value))
        ? this.#remove(value)
        : REMOVED;
    if (Array.isArray(holder))
      return holder.map((item) => ({ name: item?.name, value: hide(item?.name, item?.value) }));
    return Object.fromEntries(Object.entries(holder).map(([name, value]) => [name, hide(name, value)]));
  }

  #remove(secret: string): string {
    this.#learn([secret.replace(/^(Bearer|Basic) /, "")]);
    return REMOVED;
  }

  #cleanText(text: string): string {
    let clean = text;
    for (const secret of this.#secrets) clean = clean.replaceAll(secret, REMOVED);
    return clean.replace(KEY_SHAPES, REMOVED);
  }
}

/** MCP servers also take keys as arguments, and anywhere in their address. */
function bare(server: unknown): unknown {
  if (!isRecord(server)) return server;
  const { args, url } = server;
  const origin = typeof url === "string" && URL.canParse(url) ? new URL(url).origin : "";
  return {
    ...server,
    args: Array.isArray(args) ? args.map(() => REMOVED) : undefined,
    url: url && `${origin}/${REMOVED}`,
  };
}

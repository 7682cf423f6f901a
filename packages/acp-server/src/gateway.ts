import type { Client } from "./host/client.js";
import type { Host } from "./host/host.js";
import type { AcpOptions, AcpRequest } from "./options.js";
import type { Redactor } from "./wire/redactor.js";

/** Stands between a version's adapter and the sessions, so that `initialize` is answered before their code loads. */
export class Gateway {
  readonly options: AcpOptions;
  readonly #redactor: Redactor | undefined;
  #client: Client | undefined;
  #host: Promise<Host> | undefined;
  #closing: Promise<void> | undefined;

  constructor(options: AcpOptions, redactor: Redactor | undefined) {
    this.#redactor = redactor;
    this.options = options;
  }

  /** The runtime starts loading while the client reads our answer. */
  welcome(client: Client): void {
    this.#client = client;
    setImmediate(() => this.#closing ?? this.#load().catch(() => {})); // The first request reports a failure.
  }

  /** Requests and notifications reach the host in the order they arrived. */
  handle<T>({ method, params }: AcpRequest, work: (host: Host) => T | Promise<T>): Promise<T> {
    const handle = (): Promise<T> => this.#load().then(work);
    return this.options.aroundRequest?.({ method, params }, handle) ?? handle();
  }

  cancel(sessionId: string): void {
    this.#host?.then(
      (host) => host.cancel(sessionId),
      () => {},
    );
  }

  close(): Promise<void> {
    this.#closing ??= Promise.resolve(this.#host).then((host) => host?.close());
    return this.#closing;
  }

  #load(): Promise<Host> {
    const client = this.#client;
    if (!client || this.#closing) return Promise.reject(new Error("The connection is not open."));
    this.#host ??= import("./host/host.js").then(({ Host }) => new Host(client, this.options, this.#redactor));
    return this.#host;
  }
}

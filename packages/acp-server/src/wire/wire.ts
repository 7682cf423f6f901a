import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { withErrorData } from "./error-data.js";
import { isEarlyVersion, lenientParams } from "./lenient.js";
import type { Redactor } from "./redactor.js";
import { TrafficLog } from "./traffic-log.js";

/** A client's stream as the SDK is given it: logged, with loose input mended, and open to be hung up from our side. */
export class Wire implements Stream {
  readonly readable: ReadableStream<AnyMessage>;
  readonly writable: WritableStream<AnyMessage>;
  /** What the first message asks for: 1 unless it is an `initialize` for a later version. */
  readonly requestedVersion: Promise<number>;
  /** Whether the client named its version as the earliest ones did. */
  isEarlyClient = false;
  readonly #reader: ReadableStreamDefaultReader<AnyMessage>;
  readonly #writer: WritableStreamDefaultWriter<AnyMessage>;
  readonly #log: TrafficLog | undefined;

  constructor(stream: Stream, logFile: string | undefined) {
    this.#log = logFile === undefined ? undefined : new TrafficLog(logFile);
    this.#reader = stream.readable.getReader();
    this.#writer = stream.writable.getWriter();

    let first: Promise<AnyMessage | undefined> | undefined = this.#receive();
    this.requestedVersion = first.then(versionOf);
    this.readable = new ReadableStream({
      pull: async (controller) => {
        const message = await (first ?? this.#receive());
        first = undefined;
        if (message === undefined) controller.close();
        else controller.enqueue(message);
      },
      cancel: () => this.hangUp(),
    });
    // The SDK takes and releases a writer for each message, and a real stream builds an error on every release.
    const writer = {
      write: (message: AnyMessage) => this.#send(withErrorData(message)),
      close: async () => {},
      abort: async () => {},
      releaseLock() {},
    };
    this.writable = { getWriter: () => writer } as WritableStream<AnyMessage>;
  }

  /** Present if the traffic is logged. */
  get redactor(): Redactor | undefined {
    return this.#log?.redactor;
  }

  /** A stream that is closed or broken already needs nothing more. */
  hangUp(): void {
    this.#writer.close().catch(() => {});
    this.#reader.cancel().catch(() => {});
    this.#log?.close();
  }

  /** Undefined once the client has gone, in whatever way. */
  async #receive(): Promise<AnyMessage | undefined> {
    const { done, value: message } = await this.#reader.read().catch(() => ({ done: true, value: undefined }));
    if (done) return undefined;
    this.#log?.record("received", message);
    if (!isRecord(message) || !("method" in message) || !isRecord(message.params)) return message;
    if (message.method === "initialize") this.isEarlyClient = isEarlyVersion(message.params.protocolVersion);
    return { ...message, params: lenientParams(message.method, message.params) };
  }

  #send(message: AnyMessage): Promise<void> {
    this.#log?.record("sent", message);
    return this.#writer.write(message);
  }
}

function versionOf(message: AnyMessage | undefined): number {
  const { method, params } = Object(message);
  return (method === "initialize" && params?.protocolVersion) || 1;
}

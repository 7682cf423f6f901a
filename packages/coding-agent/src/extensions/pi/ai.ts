// What extensions import from pi-ai, without loading all of it.

import { randomUUID } from "node:crypto";
import type {
  AssistantMessage,
  AssistantMessageEvent,
  Model,
  ModelContext,
  StreamOptions,
  Usage,
} from "@kedge/agent-core";
import { ReplyStream } from "@kedge/agent-core/model/stream";
import { streamModel } from "@kedge/agent-core/model/stream-model";
import { type SchemaOptions, type TUnsafe, Type } from "@sinclair/typebox";

export { getModel, getModels, getProviders } from "@kedge/agent-core/model/catalog";
export { complete as completeSimple, streamModel as stream, streamModel as streamSimple, Type };

export function complete(model: Model, context: ModelContext, options?: StreamOptions): Promise<AssistantMessage> {
  return streamModel(model, context, options).result();
}

/** A plain `enum`, which every provider accepts, unlike a union of literals. */
export function StringEnum<T extends string>(values: readonly T[], options?: SchemaOptions): TUnsafe<T> {
  return Type.Unsafe({ type: "string", enum: [...values], ...options });
}

export function uuidv7(): string {
  const time = Date.now().toString(16).padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}

/** Fills in `usage.cost` from the model's prices, which are per million tokens. */
export function calculateCost({ cost: prices }: Model, usage: Usage): Usage["cost"] {
  usage.cost.total = 0;
  for (const kind of ["input", "output", "cacheRead", "cacheWrite"] as const) {
    usage.cost[kind] = (usage[kind] * prices[kind]) / 1e6;
    usage.cost.total += usage.cost[kind];
  }
  return usage.cost;
}

/** For providers' own `streamSimple`: the closing event carries the result. */
export class AssistantMessageEventStream extends ReplyStream {
  override push(event: AssistantMessageEvent): void {
    super.push(event);
    if (event.type === "done") this.end(event.message);
    if (event.type === "error") this.end(event.error);
  }
}

export function createAssistantMessageEventStream(): AssistantMessageEventStream {
  return new AssistantMessageEventStream();
}

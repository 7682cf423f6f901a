import type { Model } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { ModelRegistry } from "../../config/index.js";
import type { ExtensionContext } from "../context.js";

/** The registry, answering to pi's names as well. It may be shared between sessions, so it is not changed. */
export function withPiNames(registry: ModelRegistry, complete: ExtensionContext["complete"]): ModelRegistry {
  const added = {
    complete,
    hasConfiguredAuth: (model: Model) => registry.hasAuth(model),
    getApiKeyAndHeaders: (model: Model) =>
      registry.getRequestAuth(model).then(
        (auth) => ({ ok: true, ...auth }),
        (error: unknown) => ({ ok: false, error: errorMessage(error) }),
      ),
  };
  return new Proxy(registry, {
    get(_, name) {
      const member: unknown = Reflect.get(name in registry ? registry : added, name);
      return typeof member === "function" ? member.bind(registry) : member;
    },
  });
}

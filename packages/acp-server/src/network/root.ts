import type { AnyRequest } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath, isFolder, isInside, realPath } from "@kedge/coding-agent/paths";

export const SETUP_METHODS = new Set(["session/new", "session/load", "session/resume", "session/fork"]);

/** The folder that sessions must keep to. */
export class Root {
  readonly path: string;

  constructor(given: string) {
    this.path = realPath(absolutePath(given));
    if (!isFolder(this.path)) {
      throw new KedgeError("config", `The root ${given} is not a folder.`, "Create it, or name another.");
    }
  }

  holds(folder: unknown): boolean {
    return typeof folder === "string" && isInside(this.path, realPath(absolutePath(folder, this.path)));
  }

  /** Checks the folders that a request names, and returns them. They are made absolute in it, so the agent reads them as we did. */
  confine({ method, params }: AnyRequest): string[] {
    if (!isRecord(params) || !(params.cwd || SETUP_METHODS.has(method))) return [];
    const cwd = this.#resolve(params.cwd, this.path);
    const given: unknown[] = [params.additionalDirectories ?? []].flat();
    const others = given.map((folder) => this.#resolve(folder, cwd));
    Object.assign(params, { cwd }, others.length > 0 && { additionalDirectories: others });
    return [cwd, ...others];
  }

  #resolve(folder: unknown, base: string): string {
    const path = typeof folder === "string" ? absolutePath(folder, base) : undefined;
    if (path && this.holds(path)) return path;
    const explanation = `${JSON.stringify(folder ?? null)} is not a folder in the server's root.`;
    throw new KedgeError("config", explanation, `Choose one in ${this.path}.`);
  }
}

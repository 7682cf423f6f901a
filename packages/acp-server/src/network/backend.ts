import type { AnyRequest, Stream } from "@agentclientprotocol/sdk";
import type { SessionListing } from "../host/registry.js";
import type { Bridge } from "./bridge.js";

/** What answers the server's connections. */
export interface Backend {
  /** `admit` is the server's own check, which each request must pass first. */
  connect(client: Stream, admit: (request: AnyRequest) => void): Bridge;
  sessions(): SessionListing[];
}

export { type SessionListing, SessionRegistry, type SessionRegistryOptions } from "./host/registry.js";
export * from "./network/index.js";
export type { AcpOptions, AcpRequest, AcpSessionOptions } from "./options.js";
export { type AcpConnection, serveAcp } from "./serve.js";

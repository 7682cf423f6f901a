export { type AcpClient, type AcpClientOptions, connectAgent, type SessionOptions } from "./client/client.js";
export { type ClientHandlers, choosePermission, type TerminalHandlers } from "./client/handlers.js";
export type { AgentTarget, RequestOptions, TrafficEntry } from "./client/link.js";
export type { AcpSession } from "./client/session.js";
export type { PromptInput, PromptTurn, TurnResult } from "./client/turn.js";
export { AcpAgentError, type AcpFailure } from "./errors.js";
export { type AgentAddress, dialAgent } from "./transports/dial.js";
export { type AgentCommand, type AgentProcess, spawnAgent } from "./transports/spawn.js";
export { streamPair } from "./transports/stream-pair.js";

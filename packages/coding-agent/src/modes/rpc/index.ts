export { RpcClient } from "./client.js";
export type { RpcClientOptions } from "./client-process.js";
export type {
  RpcCommand,
  RpcEvent,
  RpcExtensionUIRequest,
  RpcExtensionUIResponse,
  RpcResponse,
  RpcSessionState,
} from "./protocol.js";
export { type RpcModeOptions, runRpcMode } from "./rpc-mode.js";

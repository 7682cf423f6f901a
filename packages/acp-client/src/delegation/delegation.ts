import type { AgentToolUpdateCallback } from "@kedge/agent-core";
import type { AcpAgentSettings } from "@kedge/coding-agent/config/settings";
import type { ExtensionContext } from "@kedge/coding-agent/extensions/context";
import type { AcpSpawnDetails, AcpSpawnParams } from "./tool.js";

/** One call of acp_spawn. */
export interface Delegation {
  agent: AcpAgentSettings;
  params: AcpSpawnParams;
  toolCallId: string;
  signal: AbortSignal;
  onUpdate: AgentToolUpdateCallback<AcpSpawnDetails>;
  ctx: ExtensionContext;
}

// The other agents: their packages, and how each is pointed at the scripted model with its background work off.
import { join } from "node:path";
import { put } from "../support/files.mjs";

const KEY = "scripted-key";
const PLATFORM = `linux-${process.arch}`;
const LIMITS = { context: 1_000_000, output: 8000 };

/** `agent(modules)` describes the peer for `onStage`. `lacks` names the measures that it has no mode or tool for. */
export const PEERS = {
  pi: {
    packages: { "@earendil-works/pi-coding-agent": "1.10.0", "pi-acp": "0.0.34" },
    agent: (modules) => ({
      acp: script(modules, "pi-acp"),
      print: [...script(modules, "pi"), "-p"],
      configure(home, model) {
        model.writeConfig(join(home, ".pi/agent"), { quietStartup: true, enableInstallTelemetry: false });
        return { PI_OFFLINE: "1", PI_TELEMETRY: "0" };
      },
    }),
  },

  "codex-acp": {
    packages: { "@zed-industries/codex-acp": "0.16.0" },
    lacks: ["print", "read", "write"],
    agent: (modules) => ({
      acp: [join(modules, `@zed-industries/codex-acp-${PLATFORM}/bin/codex-acp`)],
      configure(home, { url }) {
        const lines = [
          'model = "gpt-5.4"',
          'model_provider = "scripted"',
          'sandbox_mode = "danger-full-access"',
          "check_for_update_on_startup = false",
          "[analytics]",
          "enabled = false",
          "[model_providers.scripted]",
          'name = "scripted"',
          `base_url = "${url}/v1"`,
          'env_key = "OPENAI_API_KEY"',
          'wire_api = "responses"',
        ];
        put(join(home, ".codex/config.toml"), lines.join("\n"));
        return { OPENAI_API_KEY: KEY };
      },
    }),
  },

  opencode: {
    packages: { "opencode-ai": "1.19.5" },
    agent: (modules) => ({
      acp: [join(modules, `opencode-${PLATFORM}/bin/opencode`), "acp"],
      print: [join(modules, `opencode-${PLATFORM}/bin/opencode`), "run"],
      configure(home, { url }) {
        const options = { baseURL: `${url}/v1`, apiKey: KEY };
        put(join(home, ".config/opencode/opencode.json"), {
          autoupdate: false,
          share: "disabled",
          lsp: false,
          formatter: false,
          model: "scripted/one",
          small_model: "scripted/one",
          enabled_providers: ["scripted"],
          provider: { scripted: { npm: "@ai-sdk/openai-compatible", options, models: { one: { limit: LIMITS } } } },
        });
        const off = ["AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD", "SHARE"];
        const switches = Object.fromEntries(off.map((name) => [`OPENCODE_DISABLE_${name}`, "true"]));
        return { ...switches, npm_config_offline: "true" };
      },
    }),
  },

  qwen: {
    packages: { "@qwen-code/qwen-code": "0.24.4" },
    agent: (modules) => ({
      acp: [...script(modules, "qwen"), "--acp"],
      print: [...script(modules, "qwen"), "-p"],
      configure(home, { url }) {
        put(join(home, ".qwen/settings.json"), {
          security: { auth: { selectedType: "openai" } },
          privacy: { usageStatisticsEnabled: false },
          general: { enableAutoUpdate: false },
          model: { skipLoopDetection: true, generationConfig: { contextWindowSize: LIMITS.context } },
          memory: { enableManagedAutoMemory: false },
          tools: { approvalMode: "default" },
        });
        return { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${url}/v1`, OPENAI_MODEL: "one" };
      },
    }),
  },

  claude: {
    packages: { "@agentclientprotocol/claude-agent-acp": "0.101.0" },
    agent: (modules) => ({
      acp: script(modules, "claude-agent-acp"),
      print: [join(modules, `@anthropic-ai/claude-agent-sdk-${PLATFORM}/claude`), "-p"],
      configure(home, { url }) {
        // By default a second model judges each command, which a script cannot play. This asks the client instead.
        put(join(home, ".claude/settings.json"), { permissions: { defaultMode: "default" } });
        const quiet = { CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1", DISABLE_AUTOUPDATER: "1" };
        return { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: KEY, ...quiet };
      },
    }),
  },
};

/** The peers need a later Node than Kedge does, so they get their own. */
export const PEER_NODE = { node: `npm:node-${PLATFORM}@22.23.3` };

export function peerAgent(name, folder) {
  const modules = join(folder, "node_modules");
  return { node: join(modules, ".bin/node"), ...PEERS[name].agent(modules) };
}

function script(modules, name) {
  return [join(modules, ".bin/node"), join(modules, ".bin", name)];
}

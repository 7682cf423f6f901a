import { join } from "node:path";
import { type AuthStorage, discoverAuthStorage } from "@kedge/coding-agent/config/auth-storage";
import { discoverModels } from "@kedge/coding-agent/config/model-registry";
import { didYouMean } from "@kedge/coding-agent/config/nearest";
import { isSubscriptionToken, subscriptionError } from "@kedge/coding-agent/config/no-credentials";
import { environmentKey, keyVariable } from "@kedge/coding-agent/config/provider-keys";
import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { ask, readPiped } from "./ask.js";
import { runConfigCommand } from "./config-arguments.js";

/** Not Anthropic or GitHub Copilot: pi-ai signs in to those by posing as another product. */
const OAUTH_PROVIDERS = ["openai-codex"];

const LOGIN_USAGE = `Usage: agent login [PROVIDER] [--agent-dir DIR]

Stores a provider's API key in auth.json. On a terminal it asks for the key;
otherwise it reads it from standard input: agent login openai < key.txt
${OAUTH_PROVIDERS.join(" and ")} signs in through the browser.`;

const LOGOUT_USAGE = `Usage: agent logout [PROVIDER] [--agent-dir DIR]

Removes a stored key or login. PROVIDER may be left out if only one is stored.`;

export function login(args: string[]): Promise<number> {
  return runConfigCommand(args, {
    usage: LOGIN_USAGE,
    async run({ operand, agentDir }) {
      const auth = discoverAuthStorage(agentDir);
      const providers = discoverModels(auth, agentDir).getProviders();
      // A broken file should show before the key is typed, not after.
      auth.list();
      const provider = await chooseProvider(operand, providers, "Providers");
      if (provider === undefined) return EXIT.cancelled;
      const signsIn = OAUTH_PROVIDERS.includes(provider) && (process.stdin.isTTY || !keyVariable(provider));
      if (!(await (signsIn ? signIn : storeKey)(auth, provider))) return EXIT.cancelled;
      process.stdout.write(
        `Stored the ${signsIn ? "login" : "key"} for ${provider} in ${join(agentDir, "auth.json")}.\n`,
      );
      return 0;
    },
  });
}

export function logout(args: string[]): Promise<number> {
  return runConfigCommand(args, {
    usage: LOGOUT_USAGE,
    async run({ operand, agentDir }) {
      const auth = discoverAuthStorage(agentDir);
      const stored = auth.list();
      const named = operand ?? (stored.length === 1 ? stored[0] : undefined);
      const known = named !== undefined && discoverModels(auth, agentDir).getProviders().includes(named);
      if (stored.length === 0 || (known && !stored.includes(named))) {
        process.stdout.write(`Nothing is stored${named ? ` for ${named}` : ""}.${stillSet(named)}\n`);
        return 0;
      }
      const provider = await chooseProvider(named, stored, "Stored");
      if (provider === undefined) return EXIT.cancelled;
      auth.remove(provider);
      process.stdout.write(`Removed what was stored for ${provider}.${stillSet(provider)}\n`);
      return 0;
    },
  });
}

async function chooseProvider(
  given: string | undefined,
  names: string[],
  heading: string,
): Promise<string | undefined> {
  const listing = `${heading}: ${names.join(", ")}.`;
  if (given === undefined && !process.stdin.isTTY) throw new KedgeError("config", "Name a provider.", listing);
  if (given === undefined) process.stderr.write(`${listing}\n`);
  const name = given ?? (await ask("Provider: "));
  if (name === undefined || names.includes(name)) return name;
  // The name is not repeated, since people paste their key in its place.
  throw new KedgeError("config", "There is no such provider.", didYouMean(name, names) + listing);
}

async function storeKey(auth: AuthStorage, provider: string): Promise<boolean> {
  const typed = process.stdin.isTTY ? await ask(`API key for ${provider}: `, { hidden: true }) : await readPiped();
  if (typed === undefined) return false;
  const key = typed.replace(/^(["'])(.*)\1$/, "$2");
  if (!key)
    throw new KedgeError(
      "config",
      "No key was given.",
      `Run it on a terminal, or as: agent login ${provider} < key.txt`,
    );
  if (!/^(!.+|[\x21-\x7e]+)$/.test(key)) {
    throw new KedgeError(
      "config",
      "That is not a key: it holds spaces, line breaks or unusual characters.",
      "Copy it again.",
    );
  }
  if (isSubscriptionToken(key)) throw subscriptionError();
  auth.set(provider, { type: "api_key", key });
  return true;
}

async function signIn(auth: AuthStorage, provider: string): Promise<boolean> {
  if (!process.stdin.isTTY)
    throw new KedgeError("config", `${provider} signs in through the browser.`, "Run this on a terminal.");
  const stop = new AbortController();
  const say = (text: string): void => void process.stderr.write(`${text}\n`);
  const answer = async (question: string): Promise<string> => {
    const line = await ask(`${question} `, { signal: stop.signal });
    if (line === undefined) stop.abort();
    // The flow must end too: it may be holding a port open for the browser.
    return line ?? Promise.reject(stop.signal.reason);
  };
  try {
    await auth.login(provider, {
      onAuth: ({ url, instructions }) => say(`Open ${url}\n${instructions ?? ""}`),
      onProgress: say,
      onPrompt: ({ message }) => answer(message),
      onManualCodeInput: () => answer("If the browser is on another machine, paste the address it ends on:"),
      signal: stop.signal,
    });
    return true;
  } catch (error) {
    if (stop.signal.aborted) return false;
    throw error;
  } finally {
    stop.abort();
  }
}

function stillSet(provider = ""): string {
  return environmentKey(provider)
    ? ` ${keyVariable(provider) ?? "A cloud credential"} is still set in the environment.`
    : "";
}

#!/usr/bin/env bash
# Installs the package by every route that the README names, outside the checkout, and uses each result.
# The git routes install what is committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export KEDGE_DIR=$scratch/agent npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
git clone --quiet "$root" "$scratch/repository"

# The demo runs the real tools on a script, with an environment that holds no key.
run_agent() {
  env -i PATH="$PATH" HOME="$scratch" KEDGE_DIR="$KEDGE_DIR" "$1" demo </dev/null >"$scratch/demo.log" 2>&1 ||
    { cat "$scratch/demo.log"; return 1; }
}

use_library() {
  cat >use.mts <<'TS'
import { createAgentSession, type RunOutcome, SessionManager } from "kedge";
import { startScriptedModel } from "kedge/testing";

const scripted = await startScriptedModel([{ calls: [{ name: "grep", args: { pattern: "needle" } }] }, "installed"]);
const { session } = await createAgentSession({ model: scripted.model, tools: ["grep"], sessionManager: SessionManager.inMemory() });
const outcome: RunOutcome = await session.prompt("hello");
// @ts-expect-error: this proves that the types were found, and are not `any`.
outcome.nonesuch;
await Promise.all([session.dispose(), scripted.close()]);
if (outcome.text !== "installed" || !scripted.toolResults()[0]?.includes("use.mts")) throw new Error("the run went wrong");
TS
  node "$root/node_modules/typescript/bin/tsc" use.mts --strict --skipLibCheck --module nodenext --target es2023 \
    --types node --typeRoots "$root/node_modules/@types"
  node use.mjs
}

for source in "$scratch"/kedge-*.tgz "git+file://$scratch/repository"; do
  place=$(mktemp -d "$scratch/install-XXXX")
  cd "$place"
  echo '{ "private": true }' >package.json
  npm install "$source" >/dev/null
  run_agent "$place/node_modules/.bin/agent"
  use_library
  echo "ok: npm install ${source##*/}"

  npm install --global --prefix "$place/global" "$source" >/dev/null
  run_agent "$place/global/bin/agent"
  echo "ok: npm install --global ${source##*/}"
  cd "$scratch" && rm -rf "$place"
done

# A tarball is built under one Node and run under others, which must not be given its code cache.
oldest=$(node -p "require('$root/package.json').engines.node.slice(2) + '.0'")
echo '{ "private": true }' >package.json
npm install --ignore-scripts "$scratch"/kedge-*.tgz "oldest@npm:node-linux-$(node -p process.arch)@$oldest" >/dev/null
PATH=$scratch/node_modules/oldest/bin:$PATH
[[ $(node --version) == "v$oldest" ]]
run_agent "$scratch/node_modules/.bin/agent"
use_library
echo "ok: Node $oldest"

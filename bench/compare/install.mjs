import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { put } from "../support/files.mjs";
import { PEER_NODE, PEERS } from "./peers.mjs";

/** Installs what `folder` lacks of these peers. Returns the version that it holds of each package. */
export function installPeers(folder, peers) {
  const packages = Object.entries(Object.assign({}, ...peers.map((name) => PEERS[name].packages), PEER_NODE));
  const versionOf = (name) => manifestIn(join(folder, "node_modules", name))?.version;
  const missing = packages.filter(([name]) => !versionOf(name)).map(([name, version]) => `${name}@${version}`);
  if (missing.length > 0) install(folder, missing);
  return Object.fromEntries(packages.map(([name]) => [name, versionOf(name)]));
}

function install(folder, packages) {
  const manifest = manifestIn(folder);
  if (manifest?.name) throw new Error(`${folder} is the project "${manifest.name}". Give --peers a folder of its own.`);
  if (!manifest) put(join(folder, "package.json"), { private: true });
  console.error(`Installing ${packages.join(", ")} in ${folder}`);
  // Without install scripts, no code of a peer runs while the network is within reach.
  const flags = ["--ignore-scripts", "--save-exact", "--no-audit", "--no-fund", "--loglevel=error"];
  const npm = spawnSync("npm", ["install", ...flags, ...packages], { cwd: folder, stdio: ["ignore", 2, 2] });
  if (npm.status !== 0) throw new Error(`npm could not install the peers. ${npm.error?.message ?? ""}`.trim());
}

function manifestIn(folder) {
  const file = join(folder, "package.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

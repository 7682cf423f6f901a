// Takes a bare checkout to a built one. It prints to stderr alone, so `npm start -s` keeps stdout clean.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { manifest } from "./entry-points.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { env } = process;

// During `npm install -g git+…`, npm's nested install inherits -g and links its temporary clone over the target.
if (env._PACOTE_NO_PREPARE_ && env.npm_config_global === "true") {
  const target = join(env.npm_config_global_prefix, "lib/node_modules", manifest.name);
  if (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    unlinkSync(target);
    mkdirSync(target);
    process.exit(0); // npm runs `prepare` again.
  }
}

const installedLock = "node_modules/.pnpm/lock.yaml";
if (!existsSync(installedLock) || !readFileSync(installedLock).equals(readFileSync("pnpm-lock.yaml"))) {
  execSync(`npx -y ${manifest.packageManager} install --frozen-lockfile --ignore-scripts`, {
    env: { ...env, npm_config_global: "false", CI: "true" },
    stdio: ["ignore", 2, 2],
  });
}

await import("./build.mjs");

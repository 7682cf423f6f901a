import { entryPoints, manifest } from "./scripts/entry-points.mjs";

const entriesIn = (workspace: string): string[] =>
  entryPoints.flatMap(({ source }) => source.split(`packages/${workspace}/`).slice(1));

const workspaces = ["agent-core", "coding-agent", "acp-server", "acp-client", "store-postgres", "terminal", "cli"];

export default {
  workspaces: {
    ".": { entry: ["scripts/*.mjs", "bench/*.mjs", "examples/*.ts", "test/**/*.test.ts"] },
    ...Object.fromEntries(
      workspaces.map((name) => [
        `packages/${name}`,
        { entry: [...entriesIn(name), "src/main.ts", "test/**/*.test.ts"] },
      ]),
    ),
  },
  ignore: ["**/fixtures/**"],
  ignoreDependencies: [manifest.name],
};

export default {
  workspaces: {
    // The library's entry points come from `exports` in package.json; tests are found through Vitest.
    ".": { entry: ["scripts/*.{mjs,cjs}", "bench/*.mjs", "examples/*.mjs", "test/types/usage/*.ts"] },
    "packages/cli": { entry: ["src/launcher.ts", "src/main.ts"] },
  },
  ignoreBinaries: ["bwrap", "openssl", "prlimit", "unshare"],
  ignoreDependencies: ["@modelcontextprotocol/server-everything"],
};

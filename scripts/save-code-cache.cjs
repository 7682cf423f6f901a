// Preloaded into the command by fill-code-cache.mjs.
const { writeFileSync } = require("node:fs");

process.on("exit", () => {
  const { chunks, enter } = require(process.argv[1]);
  enter("compiling");
  for (const { script, cachePath } of chunks.values()) writeFileSync(cachePath, script.createCachedData());
});

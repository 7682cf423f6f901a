import type { createBashTool } from "../../tools/shell/index.js";

type BashTool = ReturnType<typeof createBashTool>;

interface Spawn {
  command: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export type SpawnHook = (spawn: Spawn) => Spawn;

/** The hook's changes become the first lines of the command, so the session's shell still starts it. */
export function withSpawnHook(bash: BashTool, cwd: string, hook: SpawnHook | undefined): BashTool {
  if (!hook) return bash;
  return {
    ...bash,
    execute(toolCallId, params, ...rest) {
      const wanted = hook({ command: params.command, cwd, env: { ...process.env } });
      const variables = Object.keys({ ...process.env, ...wanted.env }).flatMap((name) => {
        const value = wanted.env[name];
        if (value === process.env[name]) return [];
        return value === undefined ? `unset ${quote(name)}` : `export ${quote(`${name}=${value}`)}`;
      });
      const move = wanted.cwd === cwd ? [] : [`cd -- ${quote(wanted.cwd)} || exit`];
      return bash.execute(
        toolCallId,
        { ...params, command: [...move, ...variables, wanted.command].join("\n") },
        ...rest,
      );
    },
  };
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

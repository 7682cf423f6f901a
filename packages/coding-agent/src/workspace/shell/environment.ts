/** A shorter secret may be a placeholder such as "none", which other values contain by chance. */
const DISTINCTIVE_LENGTH = 16;

/** Keeps programs from waiting for a person who isn't there. */
export const UNATTENDED: Readonly<Record<string, string>> = {
  TERM: "dumb",
  PAGER: "cat",
  GIT_PAGER: "cat",
  GH_PAGER: "cat",
  MANPAGER: "cat",
  AWS_PAGER: "",
  // Git goes on with the message it has prepared; other programs are told that editing failed.
  GIT_EDITOR: "true",
  GIT_SEQUENCE_EDITOR: "true",
  EDITOR: "false",
  VISUAL: "false",
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
  SSH_ASKPASS_REQUIRE: "never",
  DEBIAN_FRONTEND: "noninteractive",
};

interface EnvironmentOptions {
  /** Names to leave out. */
  withhold: readonly string[];
  /** Names to keep whatever they hold. */
  pass?: readonly string[];
  /** Values to leave out under any name. */
  secrets?: readonly string[];
}

/** This process's environment, without what a child has no business knowing. */
export function commandEnvironment({ withhold, pass = [], secrets = [] }: EnvironmentOptions): NodeJS.ProcessEnv {
  const withheld = new Set([...withhold, "KEDGE_TOKEN"].map(comparable));
  const passed = new Set(pass.map(comparable));
  const isSecret = (value: string): boolean =>
    value !== "" &&
    secrets.some((secret) => (secret.length < DISTINCTIVE_LENGTH ? value === secret : value.includes(secret)));

  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name, value = ""]) => passed.has(comparable(name)) || !(withheld.has(comparable(name)) || isSecret(value)),
    ),
  );
}

function comparable(name: string): string {
  return process.platform === "win32" ? name.toUpperCase() : name;
}

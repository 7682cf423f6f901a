/** Starts `agent serve` on a free port, in a project from `cli()`. */
export async function serve({ start }, args = [], env = {}) {
  const token = "test-token";
  const started = start(["serve", "--port", "0", ...args], { env: { KEDGE_TOKEN: token, ...env } });
  const [, url] = await started.printed(/(http:\S+) .*\n/);
  return { ...started, url, token };
}

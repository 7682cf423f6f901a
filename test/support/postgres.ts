// A throw-away PostgreSQL cluster on loopback, for one test file.
import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { afterAll, beforeAll, describe } from "vitest";

const DEBIAN = "/usr/lib/postgresql";
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
const bin = [...(process.env.PATH ?? "").split(delimiter), ...versions.map((name) => join(DEBIAN, name, "bin"))].find(
  (folder) => existsSync(join(folder, "initdb")) && existsSync(join(folder, "pg_ctl")),
);

/**
 * `describe`, with a running cluster: `await postgres.database()` gives the URL of a new, empty database, and
 * `stop()`, `start()` and `restart()` act on the server. With no PostgreSQL the tests are skipped, or in CI, fail.
 */
export function describePostgres(name, tests) {
  if (!bin && process.env.CI !== "true") {
    console.warn(`Skipping "${name}": PostgreSQL's initdb and pg_ctl are not installed.`);
    return describe.skip(name, () => tests(undefined));
  }
  return describe(name, () => {
    const cluster = new Cluster();
    beforeAll(() => cluster.create());
    afterAll(() => cluster.remove());
    tests(cluster);
  });
}

/** Runs one statement on a connection of its own. */
export async function sql(url, text, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

class Cluster {
  #password = crypto.randomUUID();
  #databases = 0;
  #folder;
  #port;
  #user;

  async create() {
    if (!bin) throw new Error("CI must run the PostgreSQL tests, but initdb and pg_ctl are not installed.");
    // PostgreSQL refuses to run as root.
    const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
    this.#user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
    this.#folder = mkdtempSync(join(tmpdir(), "kedge-postgres-"));
    this.#port = await freePort();
    writeFileSync(join(this.#folder, "password"), this.#password);
    if (this.#user) chownSync(this.#folder, this.#user.uid, this.#user.gid);
    await this.#run(
      "initdb",
      "--username=kedge",
      "--pwfile=password",
      "--auth=scram-sha-256",
      "-E",
      "UTF8",
      "--no-sync",
    );
    await this.start();
  }

  async database() {
    const server = `postgres://kedge:${this.#password}@127.0.0.1:${this.#port}`;
    const name = `test_${++this.#databases}`;
    await sql(`${server}/postgres`, `CREATE DATABASE ${name}`);
    return `${server}/${name}`;
  }

  start() {
    const settings = `-p ${this.#port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off`;
    return this.#run("pg_ctl", "start", "--wait", "--log=log", "-o", settings);
  }

  /** Stops as a crash would: connections are cut, and the next start recovers from the log. */
  stop() {
    return this.#run("pg_ctl", "stop", "--wait", "--mode=immediate");
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  async remove() {
    if (!this.#folder) return;
    if (existsSync(join(this.#folder, "data", "postmaster.pid"))) await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #run(program, ...args) {
    const options = { cwd: this.#folder, env: { PATH: process.env.PATH, LC_ALL: "C" }, ...this.#user };
    return promisify(execFile)(join(bin, program), ["-D", join(this.#folder, "data"), ...args], options);
  }
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

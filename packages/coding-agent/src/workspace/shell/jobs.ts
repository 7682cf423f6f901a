import type { Execution } from "./execution.js";

const MAX_RUNNING = 32;
const MAX_KEPT = 100;

export interface Job {
  readonly id: number;
  readonly command: string;
  readonly execution: Execution;
}

/** A session's background commands, by number. */
export class Jobs {
  readonly #jobs: Job[] = [];
  #lastId = 0;

  add(command: string, start: () => Execution): Job {
    if (this.#jobs.filter(({ execution }) => execution.running).length >= MAX_RUNNING) {
      throw new Error(`${MAX_RUNNING} jobs are running already. Stop one with the job tool first.`);
    }
    const job = { id: ++this.#lastId, command, execution: start() };
    if (this.#jobs.push(job) > MAX_KEPT) {
      const oldestEnded = this.#jobs.findIndex(({ execution }) => !execution.running);
      this.#jobs.splice(oldestEnded, 1);
    }
    return job;
  }

  get(id: number): Job {
    const job = this.#jobs.find((candidate) => candidate.id === id);
    if (job) return job;
    const known = this.#jobs.map((other) => other.id).join(", ");
    throw new Error(
      `There is no job ${id}. ${known ? `The jobs are: ${known}.` : "Jobs end when a session is closed."}`,
    );
  }

  list(): readonly Job[] {
    return this.#jobs;
  }
}

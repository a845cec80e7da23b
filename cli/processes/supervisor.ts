import { Failure } from "../system/failure.js";

export interface Service {
  /** Settles, with the fault if there was one, when the service has ended for any reason. */
  ended: Promise<string | undefined>;
  stop(): Promise<void>;
}

const MAX_RESTARTS = 10;
const RESTART_WINDOW_MS = 60_000;

/** Keeps services running, and stops them in the reverse of the order in which they were asked for. */
export class Supervisor {
  readonly #services = new Map<string, Service | undefined>();
  readonly #report: (line: string) => void;
  #isStopping = false;
  #giveUp: (failure: Failure) => void = () => {};
  /** Rejects when a service keeps failing. */
  readonly failed = new Promise<never>((_resolve, reject) => (this.#giveUp = reject));

  constructor(report: (line: string) => void) {
    this.#report = report;
  }

  /** Starts a service, and starts it again whenever it ends. A failure of the first start is the caller's. */
  async keep<S extends Service>(name: string, start: () => Promise<S>): Promise<S> {
    this.#services.set(name, undefined);
    const service = await this.#start(name, start);
    void this.#watch(name, start, service);
    return service;
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    for (const service of [...this.#services.values()].reverse()) await service?.stop();
  }

  async #start<S extends Service>(name: string, start: () => Promise<S>): Promise<S> {
    const service = await start();
    this.#services.set(name, service);
    if (!this.#isStopping) return service;
    await service.stop();
    throw new Failure(`The start of ${name} was called off.`);
  }

  async #watch(name: string, start: () => Promise<Service>, first: Service): Promise<void> {
    let restarts: number[] = [];
    let fault = await first.ended;
    while (!this.#isStopping) {
      restarts = [...restarts.filter((at) => at > Date.now() - RESTART_WINDOW_MS), Date.now()];
      if (restarts.length > MAX_RESTARTS)
        return this.#giveUp(new Failure(`Stopping, because ${name} keeps failing (${fault ?? "no error"}).`));
      this.#report(`Starting ${name} again, because it ended (${fault ?? "no error"}).`);
      fault = await this.#start(name, start).then(
        ({ ended }) => ended,
        (error: Error) => error.message,
      );
    }
  }
}

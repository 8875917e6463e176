// Calls between the dev server and a page, in both directions over one socket. Browser code imports this.

type Message =
  | { readonly id: number; readonly method: string; readonly args: unknown[] }
  | { readonly id: number; readonly result?: unknown; readonly error?: string };

export type Remote<Api> = {
  readonly [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** The other side has gone, and will not answer. */
export class ChannelClosed extends Error {}

export class Channel<Theirs> {
  readonly remote = new Proxy({} as Remote<Theirs>, {
    // An object with a `then` would be taken for a promise.
    get: (_, method: string) =>
      method === "then" ? undefined : (...args: unknown[]) => this.#call(method, args),
  });
  readonly #own: object;
  readonly #send: (text: string) => void;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #lastId = 0;
  #closed: ChannelClosed | undefined;

  /** `own` holds the functions that the other side may call. */
  constructor(own: object, send: (text: string) => void) {
    this.#own = own;
    this.#send = send;
  }

  /** Throws if the text is not a message. */
  async receive(text: string): Promise<void> {
    const message: Message = JSON.parse(text);
    if ("method" in message) return this.#send(JSON.stringify(await this.#answer(message)));
    const call = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if (message.error === undefined) call?.resolve(message.result);
    else call?.reject(new Error(message.error));
  }

  close(reason: string): void {
    this.#closed = new ChannelClosed(reason);
    for (const call of this.#waiting.values()) call.reject(this.#closed);
    this.#waiting.clear();
  }

  #call(method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      this.#send(JSON.stringify({ id: ++this.#lastId, method, args }));
      this.#waiting.set(this.#lastId, { resolve, reject });
    });
  }

  async #answer({ id, method, args }: Extract<Message, { method: string }>): Promise<Message> {
    try {
      if (!Object.hasOwn(this.#own, method)) throw new Error(`there is no \`${method}\` to call`);
      return { id, result: await Reflect.get(this.#own, method)(...args) };
    } catch (error) {
      // The wasm throws plain texts.
      return { id, error: error instanceof Error ? error.message : String(error) };
    }
  }
}

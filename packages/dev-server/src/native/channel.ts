import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { takeMessage } from "./wire.ts";

const VARIABLE = "PAXC_LIVE_EDITS";

/** One engine in the app. A host may close that and start another. */
export interface Connection {
  /** The one that it started with. */
  readonly program: Buffer;
  /** Gives why the app could not do as the message says. Gives nothing if it could, or has gone. */
  ask(message: Buffer): Promise<string | undefined>;
}

export interface ChannelListener {
  onOpen(connection: Connection): void;
  onClose(connection: Connection): void;
}

export interface Channel {
  /** Invites an app. Unlike its arguments, a process's environment is hidden from other users. */
  readonly env: Readonly<Record<string, string>>;
  close(): void;
}

interface Secrets {
  readonly apps: string;
  readonly ours: string;
}

/** Any user of the machine can reach a port on loopback, or open one, so each end shows the other a secret. */
export async function openChannel(listener: ChannelListener): Promise<Channel> {
  const secret = () => randomBytes(16).toString("hex");
  const secrets = { apps: secret(), ours: secret() };
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on("error", () => socket.destroy()).on("close", () => sockets.delete(socket)));
    converse(socket, secrets, listener);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    env: { [VARIABLE]: [port, secrets.apps, secrets.ours].join(":") },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** After its secret, an app sends its program, and then an answer to each message in turn. */
function converse(socket: Socket, { apps, ours }: Secrets, listener: ChannelListener): void {
  const waiting: ((fault: string | undefined) => void)[] = [];
  let received: Buffer = Buffer.alloc(0);
  let isAdmitted = false;
  let connection: Connection | undefined;

  const ask: Connection["ask"] = (message) =>
    new Promise((resolve) => {
      if (socket.destroyed) return resolve(undefined);
      waiting.push(resolve);
      socket.write(message);
    });

  socket.on("data", (chunk) => {
    received = Buffer.concat([received, chunk]);
    if (!isAdmitted) {
      if (received.length < apps.length) return;
      isAdmitted = timingSafeEqual(received.subarray(0, apps.length), Buffer.from(apps));
      if (!isAdmitted) return void socket.destroy();
      received = received.subarray(apps.length);
      socket.write(ours);
    }
    for (let taken; (taken = takeMessage(received));) {
      const [message, rest] = taken;
      received = rest;
      if (connection) waiting.shift()?.(message.toString() || undefined);
      else listener.onOpen((connection = { program: message, ask }));
    }
  });
  socket.on("close", () => {
    if (connection) listener.onClose(connection);
    for (const resolve of waiting.splice(0)) resolve(undefined);
  });
}

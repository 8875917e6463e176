// The gallery's line to the dev server. Each frame has one of its own.
import type { PageMessage, ServerMessage, Status } from "../../../dev-server/src/messages.ts";

const RETRY_MS = 500;

/** Absent from a static site. */
export function socketAddress(): URL | undefined {
  const meta = document.querySelector<HTMLMetaElement>('meta[name="paxc-socket"]');
  if (!meta) return undefined;
  const address = new URL(meta.content, document.baseURI);
  address.protocol = address.protocol.replace("http", "ws");
  return address;
}

export function followServer(address: URL, onStatus: (status: Status) => void): void {
  const socket = new WebSocket(address);
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const message: ServerMessage = JSON.parse(data);
    if (message.kind === "status") onStatus(message);
    // The server waits for every page to take a patch, and this one has no Rust to change.
    if (message.kind === "patch")
      socket.send(JSON.stringify({ kind: "outcome", to: message.to } satisfies PageMessage));
  };
  socket.onclose = () => {
    onStatus({ errors: [], progress: "Waiting for the dev server…" });
    setTimeout(() => followServer(address, onStatus), RETRY_MS);
  };
}

export async function download(url: URL): Promise<Response> {
  const reply = await fetch(url).catch((cause: Error) => {
    throw new Error(`Could not load ${url}: ${cause.message}`, { cause });
  });
  // Some servers answer for a missing file with the app's page.
  const isPage = reply.headers.get("Content-Type")?.startsWith("text/html");
  if (reply.ok && !isPage) return reply;
  throw new Error(
    `Could not load ${url}: ${reply.ok ? "the server sent a page instead" : `HTTP ${reply.status}`}`,
  );
}

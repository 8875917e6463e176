let isGuarded = false;

/** Writes a result to standard output. A reader that stops early, such as `head`, is no fault. */
export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  if (!isGuarded) {
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  isGuarded = true;
  stream.write(`${text}\n`);
}

import { ProjectError } from "@paxc/diagnostics";

/** The app is not running, or cannot do what was asked. Exit status 1. */
export class AppError extends ProjectError {
  constructor(message: string) {
    super([]);
    this.message = message;
  }
}

export async function within<T>(milliseconds: number, work: Promise<T>, awaited: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const message = `gave up waiting for ${awaited} after ${milliseconds} ms; --timeout-ms sets how long to wait`;
    timer = setTimeout(() => reject(new AppError(message)), milliseconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

type Task<T> = (signal: AbortSignal) => Promise<T>;

/**
 * Runs two independent tasks at once, or in order if there is one job. The first failure stops the other
 * task, and is thrown once both have ended, so nothing outlives the build.
 */
export async function sideBySide<A, B>(
  { jobs, signal }: { readonly jobs: number | undefined; readonly signal: AbortSignal },
  first: Task<A>,
  second: Task<B>,
): Promise<[A, B]> {
  if (jobs === 1) return [await first(signal), await second(signal)];
  const failure = new AbortController();
  const either = AbortSignal.any([signal, failure.signal]);
  const start = async <T>(task: Task<T>) => {
    try {
      return await task(either);
    } catch (error) {
      failure.abort(error);
    }
  };
  const results = await Promise.all([start(first), start(second)]);
  either.throwIfAborted();
  return results as [A, B];
}

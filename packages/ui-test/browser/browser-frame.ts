// Taken before the fixed clock replaces it.
const realRequest = requestAnimationFrame.bind(window);

/** Resolves once the browser has sent its scroll events and painted. The app's frames do not run. */
export async function browserFrame(): Promise<void> {
  // A callback runs before its frame is painted, so it takes the next one to know.
  for (let count = 0; count < 2; count++) await new Promise((resolve) => realRequest(resolve));
}

/** The command and the steps that this process ran. They tell the launcher whether V8 compiled anything new. */
export const workDone = new Set<string>();

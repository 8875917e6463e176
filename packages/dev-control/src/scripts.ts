import AGENT from "../browser/agent.ts?text";
import INSPECTOR from "../browser/inspector.ts?text";

/** It follows the dev server's client, in the same script. */
export const AGENT_SCRIPT: string = AGENT;
/** A module, which the agent imports once the app has started. */
export const INSPECTOR_SCRIPT: string = INSPECTOR;

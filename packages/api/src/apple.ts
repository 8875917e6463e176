// Importing this, rather than all of @paxc/platform-apple, leaves the planner unloaded until a step needs it.
export { apple, buildLaunchable } from "@paxc/platform-apple";

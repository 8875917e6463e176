// Importing this, rather than all of @paxc/cargo, lets the bundler leave it out of a build that does not need it.
export { runBuildScripts } from "@paxc/cargo";

export { ejectHost } from "./host.ts";
export { buildLaunchable } from "./launch-app.ts";
export type * from "./package.ts";
export { planPackage } from "./plan-package.ts";
export { apple } from "./platform.ts";
export { buildWithXcode } from "./xcode/build.ts";
export { findDevice, parseSelector, type Device } from "./xcode/devices.ts";
export { launch } from "./xcode/launch.ts";
export { requireIdentity } from "./xcode/signing.ts";

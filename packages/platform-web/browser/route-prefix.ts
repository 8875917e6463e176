import type { Chassis } from "./pax.ts";

declare const ROUTE_PREFIX: string;

/** Hides the base path from the app's router, and puts it back on the app's links. */
export function routeUnderPrefix(chassis: Chassis): Chassis {
  const { pathname, searchParams } = new URL(location.href);
  const isUnderPrefix = `${pathname}/`.startsWith(ROUTE_PREFIX) && !searchParams.has("pax_route");
  if (ROUTE_PREFIX === "/" || !isUnderPrefix) return chassis;

  const prefix = ROUTE_PREFIX.split("/").filter(Boolean).map(decodeURIComponent);
  const interrupt = chassis.interrupt.bind(chassis);
  const tick = chassis.tick.bind(chassis);
  chassis.interrupt = (message, payload) => {
    const route = message.RouteChange;
    if (route && prefix.every((segment, index) => segment === route.path_segments[index])) {
      message = { RouteChange: { ...route, path_segments: route.path_segments.slice(prefix.length) } };
    }
    return interrupt(message, payload);
  };
  chassis.tick = () => {
    const messages = tick();
    for (const { Navigate: link } of messages) {
      if (link && /^\/(?!\/)/.test(link.url)) link.url = ROUTE_PREFIX + link.url.slice(1);
    }
    return messages;
  };
  return chassis;
}

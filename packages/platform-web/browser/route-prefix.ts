import type { Chassis } from "./pax.ts";

/** A host that chooses the folder has no page for a route, so a reload works only if the path never changes. */
export function keepRouteInQuery(): void {
  const url = new URL(location.href);
  if (url.searchParams.has("pax_route")) return;
  const folder = new URL("./", document.baseURI).pathname;
  const path = url.pathname.slice(folder.length).replace(/(^|\/)(index\.html)?$/, "");
  url.searchParams.set("pax_route", `/${path}${url.search}${url.hash}`);
  history.replaceState(history.state, "", url);
}

/** Hides the base path from the app's router, and puts it back on the app's links. */
export function routeUnderPrefix(chassis: Chassis, basePath: string): Chassis {
  const { pathname, searchParams } = new URL(location.href);
  const isUnderPrefix = `${pathname}/`.startsWith(basePath) && !searchParams.has("pax_route");
  if (basePath === "/" || !isUnderPrefix) return chassis;

  const prefix = basePath.split("/").filter(Boolean).map(decodeURIComponent);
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
      if (link && /^\/(?!\/)/.test(link.url)) link.url = basePath + link.url.slice(1);
    }
    return messages;
  };
  return chassis;
}

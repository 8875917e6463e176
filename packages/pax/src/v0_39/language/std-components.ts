// The components of pax-std that the engine treats specially. The patterns match a type's id.

/** The tag that is control flow, whatever it resolves to. */
export const ROUTER_TAG = "Router";

/** Its children lend their settings to the component that holds it. */
export const THEME_IMPORTER = "ImportSettings";
export const THEME_IMPORTER_ID = /^pax_std::.*::ImportSettings$/;

/** The primitives that are drawn with fills and strokes. */
export const SHAPE_ID = /::(?:rectangle::Rectangle|ellipse::Ellipse|path::Path|line::Line)$/;

/** The primitives whose children can be added and removed while they stay mounted. */
export const CONTAINER_ID = /^pax_std::.*::(?:Group|Frame|LightFrame|Stacker|ScrollerHost)$/;

/** The components whose `@mount` only wires properties together, and so follows later changes. */
export const REACTIVE_MOUNT_ID = /^pax_std::.*::(?:Scroller|Route|RouteModal|RouteCard|Link)$/;

/** The properties of primitives that are loaded from a path or a URL. */
export const ADDRESS_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["Image", "source"],
  ["NativeImage", "url"],
]);

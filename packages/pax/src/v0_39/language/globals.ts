// The names that the engine puts in scope.
import {
  BOOL,
  listOf,
  numberOf,
  objectOf,
  optionOf,
  STRING,
  UNKNOWN,
  type ObjectType,
  type Type,
} from "../../types/type.ts";

const F64 = numberOf("f64");
const all = (names: readonly string[], type: Type) => Object.fromEntries(names.map((name) => [name, type]));

const PLATFORMS = all(
  ["web", "native", "ios", "iphone", "ipad", "macos", "android", "windows", "linux", "mobile", "desktop"],
  BOOL,
);
const PROPORTIONS = {
  ...all(["major", "minor", "aspect"], F64),
  ...all(["landscape", "portrait", "square"], BOOL),
};
const AXES = all(["x", "y", "z"], F64);

const LOCATION = objectOf("RouteLocation", {
  path_segments: listOf(STRING),
  query: { kind: "object", name: "query", fields: [], rest: listOf(STRING) },
  fragment: optionOf(STRING),
});

/** The name of the matched route, inside a route. */
export const ROUTE = "route";

/** `parameters` are those of the route's path, if it is known which route matched. */
export function routeType(parameters?: readonly string[]): ObjectType {
  const known = objectOf("route.params", all(parameters ?? [], STRING));
  return objectOf("RouteMatch", {
    location: LOCATION,
    global_location: LOCATION,
    params: parameters ? known : { ...known, rest: STRING },
    consumed_segments: numberOf("usize"),
    remainder: listOf(STRING),
    is_exact: BOOL,
  });
}

/** The value that a property would have without the setting that reads this. */
export const BASE = "base";

/** Without their `$`. */
export const GLOBALS: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    ...PLATFORMS,
    ...PROPORTIONS,
    target: objectOf("$target", PLATFORMS),
    viewport: objectOf("$viewport", { width: F64, height: F64, ...PROPORTIONS }),
    gyro: objectOf("$gyro", AXES),
    accel: objectOf("$accel", AXES),
    frames: numberOf("u64"),
    millis: numberOf("u64"),
    suspended: BOOL,
    scroll_position: objectOf("$scroll_position", { x: F64, y: F64 }),
  }),
);

/** The engine's own bookkeeping. These can be read in some places, and are never offered as a spelling. */
export const INTERNAL_GLOBALS: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    ...all(["repeat_index", "repeat_element", "repeat_key"], UNKNOWN),
    ...all(
      ["phase", "playhead", "playhead_millis", "generation", "takeover"].map((name) => `transition_${name}`),
      UNKNOWN,
    ),
    route_location: LOCATION,
    route_match: routeType(),
  }),
);

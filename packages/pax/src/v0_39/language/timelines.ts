import { UNKNOWN } from "../../types/type.ts";
import { scalar } from "./scalars.ts";

export const EASING_CURVES = [
  "Linear",
  "Hold",
  "InQuad",
  "OutQuad",
  "InOutQuad",
  "InBack",
  "OutBack",
  "InOutBack",
];

export const TIMELINE_SETTINGS = ["duration", "playhead", "loop", "interruption"];

export const PLAYHEAD = scalar("number or Duration", UNKNOWN, ["duration", "number", "bool", "size"]);

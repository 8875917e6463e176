import { BASE } from "./base.ts";
import { DETAILS } from "./details.ts";
import { FRAME } from "./frame.ts";
import { TREE } from "./tree.ts";

export const STYLE: string = BASE + FRAME + TREE + DETAILS;

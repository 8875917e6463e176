import { expect, test } from "@jest/globals";
import { ownDeclarations } from "../src/declarations.ts";

test("the app's own declarations are kept, with their comments, and the engine's are not", () => {
  const own = [
    "/**\n * A basket;\n */\nexport class Basket {\n    free(): void;\n    /**\n     * Adds.\n     */\n    add(name: string): void;\n}",
    "export enum Size {\n    Small = 0,\n}",
    "export interface Point { x: number }",
    'type Kind = "a" | "b";',
    "export function greet(name: string): string;",
  ];
  const others = [
    "/* tslint:disable */\n/* eslint-disable */",
    "/**\n * The engine.\n */\nexport class PaxChassisWeb {\n    tick(): any;\n}",
    "export function paxc_swap(program: Uint8Array): void;",
    "export interface InitOutput {\n    readonly memory: WebAssembly.Memory;\n}",
    "export default function __wbg_init (module?: any): Promise<InitOutput>;",
  ];
  for (const gap of ["\n", "\n\n"])
    expect(ownDeclarations(others.flatMap((it, at) => [it, own[at]]).join(gap))).toEqual(own);
});

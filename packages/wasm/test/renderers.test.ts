import { expect, test } from "@jest/globals";
import { modulesByRenderer } from "@paxc/wasm";
import { WasmWriter } from "../src/writer.ts";
import { ADD, CONST, moduleOf, MUL } from "./support.ts";

test("the linker's output is unpacked into its modules", () => {
  const modules = { canvas: moduleOf([[CONST, 1, ADD]]), webgpu: moduleOf(Array(40).fill([CONST, 2, MUL])) };
  const sections = Object.entries(modules).map(([renderer, module]) => {
    const name = Buffer.from(`paxc_renderer_${renderer}`);
    return { id: 0, bytes: new WasmWriter().sized(name).bytes(module).finish() };
  });
  expect(Object.fromEntries(modulesByRenderer(WasmWriter.module(modules.canvas, sections)))).toEqual(modules);
});

test("an ordinary module holds none", () => {
  expect(modulesByRenderer(moduleOf([[CONST, 1, ADD]], { custom: ["name"] })).size).toBe(0);
});

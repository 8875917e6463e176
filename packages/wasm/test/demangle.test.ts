import { expect, test } from "@jest/globals";
import { demangleAny } from "../src/demangle.ts";

test.each([
  ["_ZN4shop4cart5total17h0123456789abcdefE", "shop::cart::total::h0123456789abcdef"],
  ["_RNvNtCs1a_4shop4cart5total", "shop::cart::total"],
  ["_RNCNvCs1a_4shop4mains_0B3_", "shop::main::{closure#1}"],
  ["_RINvCs1a_4shop4pickRShKj3_EB2_", "shop::pick"],
  ["_RNvMCs1a_4shopNtB2_4Cart3add", "<shop::Cart>::add"],
  ["_RNvXCs1a_4shopQTlAbj2_ENtNtC4core3fmt5Debug3fmt", "<&mut (i32, [bool; 2]) as core::fmt::Debug>::fmt"],
  ["_RNvBz_4loop", "_RNvBz_4loop"],
  ["_RNvC4shop", "_RNvC4shop"],
  ["memcpy", "memcpy"],
])("%s reads as %s", (symbol, path) => {
  expect(Buffer.from(demangleAny(symbol)).toString()).toBe(path);
});

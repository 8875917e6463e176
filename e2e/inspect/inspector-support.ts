import { expect } from "@jest/globals";
import type { Locator, Page } from "playwright-core";
import { eventually } from "../dev/support.ts";

const PATIENCE_MS = 30_000;

/** The inspector's parts, by the roles and names that a screen reader gives them. */
export function inspectorOf(page: Page) {
  const host = page.locator("paxc-inspector");
  const button = (name: string | RegExp) => host.getByRole("button", { name });
  const details = host.getByRole("region", { name: "Details" });
  return {
    host,
    button,
    details,
    launcher: button("Open the inspector"),
    panel: host.getByRole("complementary", { name: "Inspector" }),
    tree: host.getByRole("tree"),
    rows: host.getByRole("treeitem"),
    selected: host.getByRole("treeitem", { selected: true }),
    search: host.getByRole("searchbox"),
    found: host.locator(".search output"),
    breadcrumbs: host.getByRole("navigation", { name: "Ancestors" }),
    property: (name: string) => details.getByRole("listitem", { name, exact: true }),
  };
}

export type Inspector = ReturnType<typeof inspectorOf>;

export function soon(check: () => unknown): Promise<void> {
  return eventually(check, PATIENCE_MS);
}

/** Waits until the element's text holds a string, or matches a pattern. */
export function says(element: Locator, expected: string | RegExp): Promise<void> {
  return soon(async () => expect((await element.allTextContents()).join("\n")).toMatch(expected));
}

export function isFocused(element: Locator): Promise<boolean> {
  return element.evaluate((it) => it.matches(":focus"));
}

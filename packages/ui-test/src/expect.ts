import { expect as playwrightExpect, type Expect } from "@playwright/test";
import { AppElement } from "./element.ts";
import { ELEMENT_MATCHERS, type ElementMatchers } from "./matchers.ts";

type Matchers = Parameters<Expect["extend"]>[0];

/** Playwright's `expect`, whose waiting matchers also take the app's elements. */
export const expect = withElements(playwrightExpect, { ...ELEMENT_MATCHERS }) as Expect<ElementMatchers>;

/** A plain `extend` would replace the matchers of those names for Playwright's locators too. */
function withElements(base: Expect, matchers: Matchers): Expect {
  return new Proxy(base, {
    apply(_, __, [actual, message]: Parameters<Expect>) {
      return (actual instanceof AppElement ? base.extend(matchers) : base)(actual, message);
    },
    get(_, name) {
      if (name === "soft") return withElements(base.soft, matchers);
      if (name === "configure")
        return (options: Parameters<Expect["configure"]>[0]) =>
          withElements(base.configure(options), matchers);
      // A project's own matcher of one of those names wins.
      if (name === "extend")
        return (more: Matchers) => withElements(base.extend(more), { ...matchers, ...more });
      return Reflect.get(base, name);
    },
  });
}

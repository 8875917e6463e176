import { describe, expect, test } from "@jest/globals";
import { isServerOwned, planSite } from "@paxc/platform-web";
import jpeg from "jpeg-js";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { bytesOf, faultsOf, project, summaryOf, textOf } from "./project.ts";

const COMMON = "[package.metadata.pax]\n";
const WEB = "[package.metadata.pax.web]\n";

test.each([
  ["", "shop"],
  [`${COMMON}title = "All"`, "All"],
  [`${COMMON}title = "All"\n${WEB}title = "Web"`, "Web"],
  [`${COMMON}title = "</title><script>$& é"`, "&lt;/title&gt;&lt;script&gt;$&amp; é"],
])("the title of %j", async (toml, title) => {
  expect(textOf(await planSite(project(toml))).match(/<title>.*/g)).toEqual([`<title>${title}</title>`]);
});

test.each([
  [`${COMMON}title = 3`, "4:1", "`package.metadata.pax.title` must be a string"],
  [`${COMMON}web = "yes"`, "4:1", "`package.metadata.pax.web` must be a table"],
  [`metadata.pax = { web = { title = [] } }`, "3:26", "`package.metadata.pax.web.title` must be a string"],
  [`${WEB}\n  site_url = "example.com"`, "5:3", "`site_url` must be an absolute"],
  [`${WEB}site_url = "https://example.com/?a"`, "4:1", "`site_url` must be an absolute"],
  [`${WEB}site_url = "ftp://example.com"`, "4:1", "`site_url` must be an absolute"],
  [`${WEB}social_image = "a.png"`, "4:1", "`social_image` needs `social_image_alt`"],
  [`${WEB}social_image_alt = "A"`, "4:1", "`social_image_alt` needs `social_image`"],
  [`${WEB}server_owned_prefixes = "/blog"`, "4:1", "must be an array of paths"],
  [`${WEB}favicon = "gone.ico"`, "4:1", "there is no file `gone.ico`"],
  [`${COMMON}icon = "Cargo.toml"`, "4:1", "`Cargo.toml` is not a readable PNG or JPEG image"],
])("%j is refused where it stands", async (toml, place, message) => {
  const faults = await faultsOf(project(toml));
  expect(faults).toEqual([expect.stringContaining(message)]);
  expect(faults[0]).toContain(`Cargo.toml:${place} `);
});

test("an unknown key is only a warning", async () => {
  expect((await planSite(project(`${WEB}titel = "x"`))).diagnostics.map(summaryOf)).toEqual([
    "Cargo.toml:4:1 unknown-web-metadata: `titel` has no effect on the web",
  ]);
});

describe("server-owned prefixes", () => {
  const prefixes = (list: unknown[]) => project(`${WEB}server_owned_prefixes = ${JSON.stringify(list)}`);

  test("reach the page and the server in one spelling", async () => {
    const plan = await planSite(prefixes(["/news/", "/%6eews", "/thé", "/a%2fb", "/</script>"]));
    const json = '{"server_owned_prefixes":["/news","/th%C3%A9","/a%2Fb","/%3C/script%3E"]}';
    expect(textOf(plan, "pax-web-config.json")).toBe(json);
    expect(textOf(plan)).toContain(`id="pax-web-config">${json}</script>`);
  });

  test("move under a base path", async () => {
    const plan = await planSite({ ...prefixes(["/news", "/"]), basePath: "/shop" });
    expect(textOf(plan, "pax-web-config.json")).toContain('["/shop/news","/shop"]');
  });

  test.each(["news", "/a//b", "/a/*", "/a b", "/a?b", "/../a", "/%2e", "/50%", 3])(
    "refuse %j",
    async (item) => {
      expect(await faultsOf(prefixes(["/ok", item]))).toEqual([expect.stringContaining("Cargo.toml:4:32 ")]);
    },
  );

  test("match whole segments", () => {
    const paths = ["/news", "/news/", "/%6eews/1", "/newsletter", "/News", "/news%2F1"];
    expect(paths.filter((path) => isServerOwned(path, ["/news"]))).toEqual(paths.slice(0, 3));
  });
});

describe("the favicon", () => {
  /** Opaque red and transparent green, in alternate columns. */
  function stripes(width: number, height = width): PNG {
    const image = new PNG({ width, height });
    image.data.fill(Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0));
    return image;
  }
  const withIcon = (image: Buffer) => project(`${COMMON}icon = "icon"`, { icon: image });

  test("is the icon, shrunk without the colour of transparent pixels", async () => {
    const plan = await planSite(withIcon(PNG.sync.write(stripes(128))));
    const { width, data } = PNG.sync.read(bytesOf(plan, "pax-favicon.png"));
    expect([width, ...data.subarray(0, 4)]).toEqual([64, 255, 0, 0, 128]);
    expect(textOf(plan)).toContain('<link rel="icon" href="pax-favicon.png">');
  });

  test("can be made from a JPEG", async () => {
    const plan = await planSite(withIcon(jpeg.encode(stripes(100)).data));
    expect(PNG.sync.read(bytesOf(plan, "pax-favicon.png")).width).toBe(64);
  });

  test("needs a square icon", async () => {
    expect(await faultsOf(withIcon(PNG.sync.write(stripes(8, 4))))).toEqual([
      "Cargo.toml:4:1 invalid-icon: `icon` must be square, but is 8×4",
    ]);
  });

  test("is copied as it is when it is named", async () => {
    const plan = await planSite(
      project(`${COMMON}icon = "gone.png"\n${WEB}favicon = "f.svg"`, { "f.svg": "<svg/>" }),
    );
    expect(textOf(plan, "pax-favicon.svg")).toBe("<svg/>");
  });

  test("is the same from a cold, a warm and a damaged cache", async () => {
    const request = withIcon(PNG.sync.write(stripes(128)));
    const cacheFolder = join(request.projectFolder, "../cache");
    const favicon = async () => bytesOf(await planSite({ ...request, cacheFolder }), "pax-favicon.png");
    const cold = await favicon();
    expect(await favicon()).toEqual(cold);
    writeFileSync(join(cacheFolder, readdirSync(cacheFolder)[0]!), "damaged\n");
    expect(await favicon()).toEqual(cold);
  });
});

test("a value of the wrong kind has a code of its own", async () => {
  expect(await faultsOf(project(`${COMMON}title = 3`))).toEqual([
    expect.stringContaining("invalid-web-metadata"),
  ]);
});

// Pax's host looks for an app's images and fonts beside the page. These lead it to the app's own folder.
import type { Chassis } from "../../platform-web/browser/pax.ts";

export function fetchFrom(folder: URL): typeof fetch {
  return (input, init) => {
    if (typeof input !== "string") return fetch(input, init);
    // The wasm is loaded already.
    if (/#\d+_bg\.wasm$/.test(input)) return Promise.resolve(new Response());
    // The host puts the page's folder before an image's path.
    const pageFolder = new URL("./", document.baseURI).pathname;
    return fetch(
      input.startsWith(pageFolder) ? new URL(`./${input.slice(pageFolder.length)}`, folder) : input,
      init,
    );
  };
}

export function fontFaceFrom(folder: URL): typeof FontFace {
  return class extends FontFace {
    constructor(family: string, source: string | BufferSource, descriptors?: FontFaceDescriptors) {
      const path = typeof source === "string" ? /^url\((.*)\)$/.exec(source)?.[1] : undefined;
      super(family, path === undefined ? source : `url("${new URL(path, folder)}")`, descriptors);
    }
  };
}

export function nativeImagesFrom(chassis: Chassis, folder: URL): Chassis {
  const tick = chassis.tick.bind(chassis);
  chassis.tick = () => {
    const messages = tick();
    for (const { NativeImageUpdate: image } of messages)
      if (image?.url) image.url = new URL(image.url, folder).href;
    return messages;
  };
  return chassis;
}

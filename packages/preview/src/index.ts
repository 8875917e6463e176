export { analyseGallery, compileGallery, type GalleryCompilation } from "./compile-gallery.ts";
export { eventsOf } from "./events.ts";
export * from "./protocol.ts";

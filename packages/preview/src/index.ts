export { analyseGallery, compileGallery, type GalleryCompilation } from "./compile-gallery.ts";
export * from "./protocol.ts";

//! Each renderer behind a symbol of its own, so that a link with `--wrap` can leave it out. paxc-rustc's
//! `wasm_linker.rs` finds them by name. The `piet` feature leaves only one renderer, and so exports nothing.

use super::{BrowserSurfacePolicy, RenderContext, Window};
use std::hint::black_box;

type Renderer = Box<dyn RenderContext>;

// Without `black_box`, LLVM moves the table of methods into the caller, where it keeps the renderer alive.
#[cfg_attr(not(feature = "piet"), no_mangle)]
#[inline(never)]
pub(crate) fn paxc_renderer_canvas(window: Window, policy: BrowserSurfacePolicy) -> Renderer {
    black_box::<Renderer>(Box::new(super::get_piet_render_context(window, policy)))
}

#[cfg_attr(not(feature = "piet"), no_mangle)]
#[inline(never)]
pub(crate) fn paxc_renderer_webgpu(window: Window, policy: BrowserSurfacePolicy) -> Renderer {
    black_box::<Renderer>(Box::new(super::get_gpu_render_context(window, policy)))
}

#[cfg(not(feature = "piet"))]
#[no_mangle]
fn __wrap_paxc_renderer_canvas(_: Window, _: BrowserSurfacePolicy) -> Renderer {
    panic!("this module draws only with WebGPU, but the browser needs Canvas 2D")
}

#[cfg(not(feature = "piet"))]
#[no_mangle]
fn __wrap_paxc_renderer_webgpu(_: Window, _: BrowserSurfacePolicy) -> Renderer {
    panic!("this module draws only with Canvas 2D, but the browser offers WebGPU")
}

//! The entry point that the dev server's client calls in place of `init_web`.

use std::cell::RefCell;
use std::panic::PanicHookInfo;
use std::rc::Rc;

use pax_engine::pax_chassis_web::{self as chassis, console_error_panic_hook, PaxChassisWeb};
use paxc_runtime::api::application::ApplicationInstance;
use paxc_runtime::engine::DefinitionToInstanceTraverser;
use paxc_runtime::{App, Program};
use wasm_bindgen::prelude::*;

use crate::web::output;
use crate::web::probe::{self, Probed};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = paxcDev)]
    fn panicked(message: &str, file: &str, line: u32, column: u32);
}

#[wasm_bindgen]
pub async fn paxc_start(host: JsValue, program: Vec<u8>) -> Result<JsValue, JsValue> {
    // The chassis makes this call too, and only the first has any effect.
    console_error_panic_hook::set_once();
    std::panic::set_hook(Box::new(report_panic));
    let mount = chassis::web_mount_callback(&host)?;
    chassis::mount_web_chassis(start(&host, &program)?, mount).await
}

fn start(host: &JsValue, program: &[u8]) -> Result<PaxChassisWeb, JsValue> {
    let entry = chassis::web_runnable_entry(host)?;
    let root = (App::linked().roots.iter())
        .find(|root| root.name == entry)
        .ok_or_else(|| format!("`{entry}` is not a root of this app"))?;
    let options = chassis::web_init_options(host)?;
    let application = ApplicationInstance::prepare(chassis::application_target(), options)
        .map_err(|cause| cause.to_string())?;
    let _entered = application.enter();
    let properties = (application.initialize(root.create)).map_err(|cause| cause.to_string())?;
    let properties = Rc::new(RefCell::new(properties));
    application.retain_root(properties.clone());
    output::forward_log();
    chassis::init_console_logging();

    let started = PaxChassisWeb::new(Box::new(Probed::new(Program::decode(program)?)), properties);
    probe::withdraw().ok_or("the app's root did not mount")?;
    Ok(started)
}

fn report_panic(panic: &PanicHookInfo) {
    let payload = panic.payload();
    let message = (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    if let Some(at) = panic.location() {
        panicked(message.unwrap_or(""), at.file(), at.line(), at.column());
    }
    // Last, so that the page knows this message for the panic's, and has asked for a longer stack.
    console_error_panic_hook::hook(panic);
}

//! The entry point that Pax's web host calls.

use std::cell::RefCell;
use std::fmt::Display;
use std::panic::PanicHookInfo;
use std::rc::Rc;

use js_sys::{Reflect, Uint8Array};
use pax_engine::api::application::ApplicationInstance;
use pax_engine::log;
use pax_engine::pax_chassis_web::{self as chassis, console_error_panic_hook, PaxChassisWeb};
use pax_engine::pax_runtime::DefinitionToInstanceTraverser;
use wasm_bindgen::prelude::*;

use crate::{compiled, App, Program};

/// `host` is what Pax's host passes, with `entry` and `program` filled in by paxc's loader.
#[wasm_bindgen]
pub async fn init_web(host: JsValue) -> Result<JsValue, JsValue> {
    // The chassis makes this call too, and only the first has any effect.
    console_error_panic_hook::set_once();
    std::panic::set_hook(Box::new(report_panic));
    let mount = chassis::web_mount_callback(&host)?;
    chassis::mount_web_chassis(start(&host)?, mount).await
}

/// Not async: the application must not stay entered while other JavaScript runs.
fn start(host: &JsValue) -> Result<PaxChassisWeb, JsValue> {
    let entry = chassis::web_runnable_entry(host)?;
    let root = (App::linked().roots.iter())
        .find(|root| root.name == entry)
        .ok_or_else(|| failure(format!("`{entry}` is not a root of this app")))?;
    let program: Uint8Array = Reflect::get(host, &"program".into())?
        .dyn_into()
        .map_err(|_| {
            failure("the host passed no program; start the app through pax-cartridge.js")
        })?;

    let options = chassis::web_init_options(host)?;
    let application =
        ApplicationInstance::prepare(chassis::application_target(), options).map_err(failure)?;
    let _entered = application.enter();
    let properties = Rc::new(RefCell::new(
        application.initialize(root.create).map_err(failure)?,
    ));
    application.retain_root(properties.clone());
    chassis::init_console_logging();

    let manifest = Program::decode(&program.to_vec()).map_err(failure)?;
    Ok(PaxChassisWeb::new(
        Box::new(Program::new(manifest)),
        properties,
    ))
}

fn report_panic(panic: &PanicHookInfo) {
    console_error_panic_hook::hook(panic);
    if let Some(place) = compiled::running_place() {
        log::error!("the panic was in the expression at {place}");
    }
}

fn failure(cause: impl Display) -> JsValue {
    JsValue::from_str(&cause.to_string())
}

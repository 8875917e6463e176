//! Makes a running engine from the bindings and the program.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Once;
use std::time::Instant;

use pax_engine::api::application::ApplicationInstance;
use pax_engine::api::{AppOptions, Platform, TargetInfo};
use pax_engine::pax_chassis_common::core_graphics_c_bridge::{
    native_scroller_tiling_policy, PaxEngineContainer,
};
use pax_engine::pax_chassis_common::env_logger;
use pax_engine::pax_runtime::{DefinitionToInstanceTraverser, PaxEngine};
use paxc_runtime::{compiled, App, Program};

use crate::{program, Cartridge};

pub fn start(entry: &str, data: &[u8], size: (f32, f32)) -> Result<PaxEngineContainer, String> {
    report_panics();
    let Cartridge { os, on_start, .. } = *Cartridge::linked();
    let position = position_of_root(entry)?;
    let program = program::read(position)?;
    let manifest = Program::decode(&program)?;

    let options = AppOptions {
        startup_data: data.to_vec(),
        ..AppOptions::default()
    };
    let application = ApplicationInstance::prepare(TargetInfo::new(Platform::Native, os), options)
        .map_err(|cause| cause.to_string())?;
    let _entered = application.enter();
    let root = application
        .initialize(App::linked().roots[position].create)
        .map_err(|cause| cause.to_string())?;
    let properties = Rc::new(RefCell::new(root));
    application.retain_root(properties.clone());
    // The app's initializer may have set a logger of its own.
    env_logger::try_init().ok();

    let name = manifest.main_component_type_id.to_string();
    let component = Program::new(manifest).get_main_component_with_properties(&name, properties);
    let began = Instant::now();
    // The hosts start the app before it has a view, with a size of zero.
    let viewport = (f64::from(size.0.max(1.0)), f64::from(size.1.max(1.0)));
    let engine = PaxEngine::new(
        component,
        viewport,
        Platform::Native,
        os,
        Box::new(move || began.elapsed().as_millis()),
        native_scroller_tiling_policy(),
    );
    if let Some(on_start) = on_start {
        on_start(&engine, &program);
    }
    Ok(PaxEngineContainer {
        _engine: Box::into_raw(Box::new(engine)),
        #[cfg(target_vendor = "apple")]
        _render_context: std::ptr::null_mut(),
        #[cfg(target_vendor = "apple")]
        _render_target: std::ptr::null_mut(),
    })
}

fn position_of_root(entry: &str) -> Result<usize, String> {
    let wanted = match entry {
        "" => Cartridge::linked().entry,
        named => named,
    };
    let names = App::linked().roots.iter().map(|root| root.name);
    names.clone().position(|it| it == wanted).ok_or_else(|| {
        let roots = names.collect::<Vec<_>>().join(", ");
        format!("`{wanted}` is not one of its roots: {roots}")
    })
}

/// A host may close the app and start it again.
fn report_panics() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let earlier = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            earlier(panic);
            if let Some(place) = compiled::running_place() {
                eprintln!("the panic was in the expression at {place}");
            }
        }));
    });
}

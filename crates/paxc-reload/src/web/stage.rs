//! The Rust type behind every preview. It has no state, and tells the page of the events that reach it.

use wasm_bindgen::JsValue;

use crate::web::output::call;

pub fn report(event: &str, value: Option<String>) {
    let value = value.map_or(JsValue::UNDEFINED, JsValue::from);
    call("paxcDev", "sent", &[event.into(), value]);
}

/// Defines `STAGE_BINDINGS` and `create_stage`. The engine does not tell a handler its event's name, so each event has
/// one of its own. Where the event carries a value, its type and field follow.
#[macro_export]
macro_rules! stage {
    (
        id: $id:literal,
        events: [$($handler:ident = $event:literal $(($payload:ident . $field:ident))?),* $(,)?] $(,)?
    ) => {
        #[derive(Default)]
        struct Stage;

        impl ::paxc_runtime::api::ImplToFromPaxAny for Stage {}

        impl Stage {$(
            fn $handler(
                &self,
                _: &::paxc_runtime::api::NodeContext
                $(, $field: ::paxc_runtime::api::Event<::paxc_runtime::api::$payload>)?
            ) {
                let values = [$(::std::string::ToString::to_string(&$field.args.$field))?];
                $crate::stage::report($event, ::core::iter::IntoIterator::into_iter(values).next());
            }
        )*}

        ::paxc_runtime::component! {
            static STAGE: Stage = $id,
            instance: ::paxc_runtime::engine::ComponentInstance,
            properties: [],
            handlers: [$($handler),*],
        }

        static STAGE_BINDINGS: ::paxc_runtime::Bindings = ::paxc_runtime::Bindings {
            components: &[&STAGE],
            types: &[],
        };

        fn create_stage(_: &::paxc_runtime::InitContext) -> ::paxc_runtime::CreatedRoot {
            ::paxc_runtime::erase_root(::core::result::Result::Ok(Stage))
        }
    };
}

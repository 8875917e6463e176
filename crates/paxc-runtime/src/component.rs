/// Defines the engine's descriptor of one component.
///
/// `instance` is the type of its nodes, which a primitive supplies itself. Expressions can read all of
/// `properties`. Templates can set them all too, unless `setters` lists those that the program does set.
#[macro_export]
macro_rules! component {
    (
        $(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $id:literal,
        instance: $instance:ty,
        properties: [$($property:ident),* $(,)?],
        handlers: $handlers:tt $(,)?
    ) => {
        $crate::component! {
            @define $(#[$attribute])* $visibility static $name: $type = $id,
            $instance, [$($property)*], $handlers,
            [$(whole $property),*], $crate::engine::erased_apply_defined_properties::<$type>
        }
    };
    (
        $(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $id:literal,
        instance: $instance:ty,
        properties: [$($property:ident),* $(,)?],
        handlers: $handlers:tt,
        setters: $setters:tt $(,)?
    ) => {
        $crate::component! {
            @define $(#[$attribute])* $visibility static $name: $type = $id,
            $instance, [$($property)*], $handlers,
            $setters, $crate::compiled::apply_properties::<$type>
        }
    };
    (
        @define $(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $id:literal,
        $instance:ty, [$($property:ident)*],
        [$($handler:ident),* $(,)?], [$($setter:ident $set:ident $(or $shortcut:ident)?),*], $apply:path
    ) => {
        $(#[$attribute])* $visibility static $name: $crate::engine::ErasedComponentDescriptor = {
            use $crate::engine::{
                ComponentDescriptor, ComponentPropertyDescriptor, ErasedComponentDescriptor, HandlerDescriptor,
                InstanceNode, InstantiationArgs, PropertyScopeDescriptor,
            };

            static SCOPE: &[PropertyScopeDescriptor<$type>] = &[$(
                PropertyScopeDescriptor::new(stringify!($property), |this| {
                    $crate::cascade::variable(&this.$property)
                })
            ),*];

            static PROPERTIES: &[ComponentPropertyDescriptor<$type>] = &[$(
                ComponentPropertyDescriptor::new(stringify!($set), |this, layers, stack, node| {
                    let target = $crate::cascade::Target { name: stringify!($set), layers, stack, node };
                    $(if target.$shortcut(&this.$set) {
                        return;
                    })?
                    let default = || <$type as ::core::default::Default>::default().$set.get();
                    let scope = || $crate::engine::build_property_scope(this, SCOPE);
                    if let Some(alias) = target.$setter(&this.$set, &default, &scope) {
                        this.$set = alias;
                    }
                })
            ),*];

            // Closures would be numbered, so a patch that adds a handler could not tell the others apart.
            static HANDLERS: &[HandlerDescriptor] = &[$({
                fn $handler(
                    this: ::std::rc::Rc<::std::cell::RefCell<$crate::api::pax_value::PaxAny>>,
                    context: &$crate::api::NodeContext,
                    payload: ::core::option::Option<$crate::api::pax_value::PaxAny>,
                ) {
                    let call = $crate::handler::Call { name: stringify!($handler), this, context, payload };
                    $crate::handler::Handler::<$type, _>::answer(<$type>::$handler, call)
                }
                HandlerDescriptor::new(stringify!($handler), $handler)
            }),*];

            fn instantiate(arguments: InstantiationArgs) -> ::std::rc::Rc<dyn InstanceNode> {
                <$instance as InstanceNode>::instantiate(arguments)
            }

            static TYPED: ComponentDescriptor<$type> =
                ComponentDescriptor::new($id, SCOPE, PROPERTIES, HANDLERS, instantiate);

            ErasedComponentDescriptor::new(
                $id,
                &TYPED,
                $crate::engine::erased_create_properties::<$type>,
                $apply,
                $crate::engine::erased_build_property_scope::<$type>,
                HANDLERS,
                instantiate,
            )
        };
    };
}

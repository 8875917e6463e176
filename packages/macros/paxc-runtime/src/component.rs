/// Defines the engine's descriptor of one component.
///
/// `instance` is the type of its nodes, which a primitive supplies itself.
#[macro_export]
macro_rules! component {
    (
        $visibility:vis static $name:ident: $type:ty = $id:literal,
        instance: $instance:ty,
        properties: [$($property:ident),* $(,)?],
        handlers: [$($handler:ident),* $(,)?] $(,)?
    ) => {
        $visibility static $name: $crate::engine::ErasedComponentDescriptor = {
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
                ComponentPropertyDescriptor::new(stringify!($property), |this, layers, stack, node| {
                    let defaults = <$type as ::core::default::Default>::default();
                    let target = $crate::cascade::Target { name: stringify!($property), layers, stack, node };
                    let scope = || $crate::engine::build_property_scope(this, SCOPE);
                    if let Some(alias) = target.apply(&this.$property, defaults.$property.get(), &scope) {
                        this.$property = alias;
                    }
                })
            ),*];

            static HANDLERS: &[HandlerDescriptor] = &[$(
                HandlerDescriptor::new(stringify!($handler), |this, context, payload| {
                    let call = $crate::handler::Call { name: stringify!($handler), this, context, payload };
                    $crate::handler::Handler::<$type, _>::answer(<$type>::$handler, call)
                })
            ),*];

            fn instantiate(arguments: InstantiationArgs) -> ::std::rc::Rc<dyn InstanceNode> {
                <$instance as InstanceNode>::instantiate(arguments)
            }

            static TYPED: ComponentDescriptor<$type> =
                ComponentDescriptor::new($id, SCOPE, PROPERTIES, HANDLERS, instantiate);

            ErasedComponentDescriptor::new(
                $id,
                &TYPED,
                $crate::engine::erased_create_properties::<$type>,
                $crate::engine::erased_apply_defined_properties::<$type>,
                $crate::engine::erased_build_property_scope::<$type>,
                HANDLERS,
                instantiate,
            )
        };
    };
}

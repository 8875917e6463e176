//! Redraws a shape when a property inside its fills or strokes changes. Pax builds that layer's watchers anew for
//! each change. Here they last until the shape has other layers or another material.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use pax_runtime::api::properties::{register_effect_property, UntypedProperty};
use pax_runtime::api::{Fill, LocalProperty, Material, Stroke, Variable};
use pax_runtime::{ExpandedNode, RuntimeContext};

#[derive(Default)]
struct Layers {
    materials: Vec<LocalProperty<Material>>,
    /// Their other properties.
    leaves: Vec<UntypedProperty>,
}

macro_rules! views {
    ($owner:expr, $($field:ident)*) => { [$($owner.$field.untyped()),*] };
}

impl Layers {
    fn of(fills: &[Fill], strokes: &[Stroke]) -> Self {
        let mut layers = Self::default();
        for fill in fills {
            layers.materials.push(fill.material.local());
            layers.leaves.extend(views!(fill, paint opacity));
        }
        for stroke in strokes {
            layers.materials.push(stroke.material.local());
            layers
                .leaves
                .extend(views!(stroke, paint opacity width cap join));
        }
        layers
    }

    fn material_views(&self) -> Vec<UntypedProperty> {
        self.materials.iter().map(LocalProperty::untyped).collect()
    }

    fn is_same_as(&self, other: &Self) -> bool {
        let ids = |it: &Self| -> Vec<_> {
            let views = it.material_views();
            (views.iter().chain(&it.leaves).map(UntypedProperty::get_id)).collect()
        };
        ids(self) == ids(other)
    }

    fn leaves_with_materials(&self) -> Vec<UntypedProperty> {
        let mut leaves = self.leaves.clone();
        for material in &self.materials {
            if let Material::Lit(lit) = material.get() {
                leaves.extend(views!(lit, ambient diffuse specular roughness metallic));
                leaves.extend(views!(lit, emissive emissive_intensity));
            }
        }
        leaves
    }
}

#[derive(Clone)]
struct Shape(Weak<ExpandedNode>, Weak<RuntimeContext>);

impl Shape {
    fn redraw(&self) {
        if let (Some(node), Some(context)) = (self.0.upgrade(), self.1.upgrade()) {
            node.changed_listener.invalidate();
            context.mark_canvas_node_dirty(node.id);
            context.mark_node_occlusion_dirty(node.id.to_u32());
        }
    }
}

/// Runs now, and after each change of a source for as long as it is kept.
fn effect(sources: &[UntypedProperty], run: impl Fn() + 'static) -> LocalProperty<()> {
    let effect = LocalProperty::computed(run, sources);
    register_effect_property(&effect);
    effect.get();
    effect
}

fn watch_layers(layers: Rc<Layers>, shape: Shape) -> LocalProperty<()> {
    let watcher = RefCell::new(None);
    effect(&layers.material_views(), move || {
        let shape = shape.clone();
        let leaves = layers.leaves_with_materials();
        watcher.replace(Some(effect(&leaves, move || shape.redraw())));
    })
}

pub(crate) fn watch_appearance(
    node: &Rc<ExpandedNode>,
    context: &Rc<RuntimeContext>,
    fills: LocalProperty<Vec<Fill>>,
    strokes: LocalProperty<Vec<Stroke>>,
) -> LocalProperty<()> {
    // The variables that mounting has read watch the same properties. Unread ones take their places.
    let unread = [
        Variable::new_from_typed_property(fills.clone()),
        Variable::new_from_typed_property(strokes.clone()),
    ];
    let id_of = |it: &Variable| it.get_untyped_property().get_id();
    for variable in node.properties_scope.borrow_mut().values_mut() {
        if let Some(fresh) = unread.iter().find(|it| id_of(it) == id_of(variable)) {
            variable.clone_from(fresh);
        }
    }

    let shape = Shape(Rc::downgrade(node), Rc::downgrade(context));
    let watched = RefCell::new(None::<(Rc<Layers>, LocalProperty<()>)>);
    effect(&[fills.untyped(), strokes.untyped()], move || {
        let layers = Rc::new(Layers::of(&fills.get(), &strokes.get()));
        let is_known = (watched.borrow().as_ref()).is_some_and(|it| it.0.is_same_as(&layers));
        if layers.materials.is_empty() {
            watched.take();
        } else if is_known {
            shape.redraw();
        } else {
            watched.replace(Some((layers.clone(), watch_layers(layers, shape.clone()))));
        }
    })
}

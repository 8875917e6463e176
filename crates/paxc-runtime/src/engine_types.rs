//! The engine's own value types. They are written without `#[pax]`, so no generated binding covers them.

use pax_engine::api::{Fill, Material, MaterialParams, MeshGradient, MeshPoint, Stroke, Vector3};

use crate::{block, helpers, Bindings};

block! {
    static MESH_POINT: MeshPoint = "pax_engine::api::MeshPoint",
    fields: [plain position, plain color],
}
block! {
    static MESH_GRADIENT: MeshGradient = "pax_engine::api::MeshGradient",
    fields: [plain rows],
}
block! {
    static VECTOR3: Vector3 = "pax_engine::api::Vector3",
    fields: [plain x, plain y, plain z],
}
helpers! { static MATERIAL_HELPERS: Material = "pax_engine::api::Material" }
helpers! { static VECTOR3_HELPERS: Vector3 = "pax_engine::api::Vector3" }

macro_rules! bindings {
    ($kind:ident) => {{
        block! {
            static FILL: Fill = "pax_engine::api::Fill",
            fields: [$kind paint, $kind material, $kind opacity],
        }
        block! {
            static STROKE: Stroke = "pax_engine::api::Stroke",
            fields: [$kind paint, $kind material, $kind opacity, $kind width, $kind cap, $kind join],
        }
        block! {
            static MATERIAL_PARAMS: MaterialParams = "pax_engine::api::MaterialParams",
            fields: [
                $kind ambient, $kind diffuse, $kind specular, $kind roughness, $kind metallic,
                $kind emissive, $kind emissive_intensity,
            ],
        }
        Bindings {
            components: &[],
            types: &[
                &FILL, &STROKE, &MATERIAL_PARAMS, &MESH_POINT, &MESH_GRADIENT, &VECTOR3,
                &MATERIAL_HELPERS, &VECTOR3_HELPERS,
            ],
        }
    }};
}

pub static ENGINE_BINDINGS: Bindings = bindings!(property);

/// For a program whose blocks hold no timeline.
pub static STILL_ENGINE_BINDINGS: Bindings = bindings!(still);

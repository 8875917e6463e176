//! The engine's own value types. They are written without `#[pax]`, so no generated binding covers them.

use pax_engine::api::{Fill, Material, MaterialParams, MeshGradient, MeshPoint, Stroke, Vector3};

use crate::{block, helpers, Type};

block! {
    static FILL: Fill = "pax_engine::api::Fill",
    fields: [property paint, property material, property opacity],
}
block! {
    static STROKE: Stroke = "pax_engine::api::Stroke",
    fields: [property paint, property material, property opacity, property width, property cap, property join],
}
block! {
    static MATERIAL_PARAMS: MaterialParams = "pax_engine::api::MaterialParams",
    fields: [
        property ambient, property diffuse, property specular, property roughness, property metallic,
        property emissive, property emissive_intensity,
    ],
}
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

pub static ENGINE_TYPES: &[&Type] = &[
    &FILL,
    &STROKE,
    &MATERIAL_PARAMS,
    &MESH_POINT,
    &MESH_GRADIENT,
    &VECTOR3,
    &MATERIAL_HELPERS,
    &VECTOR3_HELPERS,
];

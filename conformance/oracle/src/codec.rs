//! The engine's binary form of a manifest, as hexadecimal text.

use color_eyre::eyre::Result;
use pax_manifest::{binary, PaxManifest};
use serde_json::Value;

pub fn encode(manifest: Value) -> Result<Value> {
    let manifest: PaxManifest = serde_json::from_value(manifest)?;
    let bytes = binary::to_vec(&manifest)?;
    let digits = bytes.iter().map(|byte| format!("{byte:02x}"));
    Ok(digits.collect::<String>().into())
}

pub fn decode(hex: String) -> Result<Value> {
    let bytes = (0..hex.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&hex[at..at + 2], 16))
        .collect::<Result<Vec<_>, _>>()?;
    Ok(serde_json::to_value(binary::from_slice(&bytes)?)?)
}

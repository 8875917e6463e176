//! Single templates and drawings, outside any project.

use color_eyre::eyre::{eyre, Result};
use pax_language::{parse_pax_str, Rule};
use pax_manifest::parsing::{assemble_component_definition, ParsingContext};
use pax_manifest::{RouteBranchDescriptor, TypeId};
use serde::Deserialize;
use serde_json::{json, Value};
use std::collections::HashMap;
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Template {
    text: String,
    /// The tags that are route branches, by name.
    #[serde(default)]
    route_branches: HashMap<String, RouteBranchDescriptor>,
}

fn type_named(name: &str) -> TypeId {
    TypeId::build_singleton(&format!("crate::{name}"), Some(name))
}

/// Lowers the text as the template of `crate::Subject`. Each tag `<Name>` is `crate::Name`.
pub fn lower_template(request: Template) -> Result<Value> {
    let tree = parse_pax_str(Rule::pax_component_definition, &request.text)
        .map_err(|message| eyre!(message))?;
    let tags = tree
        .into_inner()
        .flatten()
        .filter(|pair| pair.as_rule() == Rule::pascal_identifier)
        .map(|pair| (pair.as_str().to_owned(), type_named(pair.as_str())));
    let branches = request.route_branches.into_iter();
    let (_, component) = assemble_component_definition(
        ParsingContext::default(),
        &request.text,
        false,
        tags.collect(),
        branches
            .map(|(name, branch)| (type_named(&name), branch))
            .collect(),
        None,
        "crate",
        type_named("Subject"),
        "subject.pax",
        "subject.rs",
    );
    Ok(serde_json::to_value(component)?)
}

#[derive(Deserialize)]
pub struct Drawing {
    text: String,
    path: PathBuf,
    sha256: String,
}

pub fn import_svg(request: Drawing) -> Result<Value> {
    let imported =
        pax_codegen::svg_import::import_svg(&request.text, &request.path, &request.sha256)?;
    Ok(json!({ "template": imported.pax_source, "warnings": imported.warnings }))
}

pub fn format(text: String) -> Result<Value> {
    let formatted = pax_language::formatting::format_pax_template(text);
    Ok(formatted.map_err(|cause| eyre!("{cause}"))?.into())
}

//! What cargo and rustc would tell Pax's macro during a release build.

use cargo_metadata::{CargoOpt, Metadata, MetadataCommand, Package, PackageId};
use color_eyre::eyre::{bail, ensure, eyre, Result};
use pax_codegen::project_layout::ProjectLayout;
use std::collections::HashSet;
use std::path::Path;
use std::process::Command;
use syn::{Lit, Meta, NestedMeta};

/// The default features that a release cartridge goes without.
const DEVELOPMENT_FEATURES: [&str; 2] = ["standalone", "designtime"];

pub struct Configuration {
    pub metadata: Metadata,
    /// The package that holds the UI.
    pub root: PackageId,
    /// The lines of `rustc --print cfg`.
    options: HashSet<String>,
}

impl Configuration {
    pub fn read(directory: &Path, target: &str) -> Result<Self> {
        let mut package = declared_package(directory)?;
        if package.metadata.pointer("/pax/cartridge").is_some() {
            package = declared_package(&ProjectLayout::resolve(directory)?.cartridge_dir)?;
        }
        let mut features = package.features.remove("default").unwrap_or_default();
        features.retain(|feature| !DEVELOPMENT_FEATURES.contains(&feature.as_str()));
        let metadata = MetadataCommand::new()
            .manifest_path(&package.manifest_path)
            .features(CargoOpt::NoDefaultFeatures)
            .features(CargoOpt::SomeFeatures(features))
            .other_options(["--filter-platform".to_owned(), target.to_owned()])
            .exec()?;
        Ok(Self {
            metadata,
            root: package.id,
            options: compiler_options(target)?,
        })
    }

    pub fn features(&self, package: &PackageId) -> &[String] {
        &self.node(package).features
    }

    /// The package that a path such as `pax_kit::pax_std` names from within `owner`.
    pub fn dependency(&self, owner: &PackageId, path: &str) -> Result<PackageId> {
        path.split("::").try_fold(owner.clone(), |owner, name| {
            let mut dependencies = self.node(&owner).deps.iter();
            let found = dependencies.find(|dependency| dependency.name == name);
            found
                .map(|dependency| dependency.pkg.clone())
                .ok_or_else(|| eyre!("Pax takes `{path}` for a crate, but it is no dependency"))
        })
    }

    pub fn holds(&self, package: &PackageId, predicate: &NestedMeta) -> Result<bool> {
        let meta = match predicate {
            NestedMeta::Lit(Lit::Bool(literal)) => return Ok(literal.value),
            NestedMeta::Lit(_) => bail!("a literal is no cfg predicate"),
            NestedMeta::Meta(meta) => meta,
        };
        let name = meta.path().get_ident();
        let name = name.map(ToString::to_string).unwrap_or_default();
        Ok(match meta {
            Meta::Path(_) => self.options.contains(&name),
            Meta::NameValue(pair) => match &pair.lit {
                Lit::Str(text) if name == "feature" => {
                    self.features(package).contains(&text.value())
                }
                Lit::Str(text) => self.options.contains(&format!("{name}={:?}", text.value())),
                _ => bail!("the value of cfg `{name}` must be a string"),
            },
            Meta::List(list) => {
                let operands = list.nested.iter().map(|each| self.holds(package, each));
                let operands = operands.collect::<Result<Vec<_>>>()?;
                match (name.as_str(), operands.as_slice()) {
                    ("all", _) => !operands.contains(&false),
                    ("any", _) => operands.contains(&true),
                    ("not", [operand]) => !operand,
                    _ => bail!("malformed cfg predicate `{name}`"),
                }
            }
        })
    }

    fn node(&self, package: &PackageId) -> &cargo_metadata::Node {
        let mut nodes = self.metadata.resolve.iter().flat_map(|graph| &graph.nodes);
        nodes
            .find(|node| &node.id == package)
            .expect("cargo lists every package that it resolves")
    }
}

fn declared_package(directory: &Path) -> Result<Package> {
    let manifest = directory.join("Cargo.toml").canonicalize()?;
    let workspace = MetadataCommand::new()
        .manifest_path(&manifest)
        .no_deps()
        .exec()?;
    let mut packages = workspace.packages.into_iter();
    packages
        .find(|package| package.manifest_path == manifest)
        .ok_or_else(|| eyre!("{} declares no package", manifest.display()))
}

fn compiler_options(target: &str) -> Result<HashSet<String>> {
    let output = Command::new("rustc")
        .args(["--print", "cfg", "-O", "--target", target])
        .output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "rustc failed: {complaint}");
    let printed = String::from_utf8(output.stdout)?;
    Ok(printed.lines().map(str::to_owned).collect())
}

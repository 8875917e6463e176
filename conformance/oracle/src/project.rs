//! A project's manifests. Pax's macro learns about `cfg` and dependencies by asking rustc one
//! question at a time; here cargo's metadata answers the same questions.

use crate::configuration::Configuration;
use crate::legacy_root::rewrite_as_runnable;
use cargo_metadata::{DependencyKind, Package, PackageId};
use color_eyre::eyre::{eyre, Result};
use pax_codegen::configured_source::{
    discover, Facts, NeedsDependency, NeedsPredicate, SourceCache, SourcePackage, Sources,
};
use pax_codegen::static_analysis::{build_program_catalog_from_sources, resolve_library_sources};
use serde::Deserialize;
use serde_json::Value;
use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

#[derive(Deserialize)]
pub struct Project {
    directory: PathBuf,
    target: Option<String>,
}

/// Libraries already analysed, by package, features and target: a batch reads pax-std once.
pub type Libraries = HashMap<(PackageId, Vec<String>, String), Rc<Closure>>;

/// A crate, then the component libraries that it reaches.
pub struct Closure {
    packages: Vec<SourcePackage>,
    sources: Sources,
}

/// One manifest for each root, in the order of their names.
pub fn manifests(project: Project, libraries: &mut Libraries) -> Result<Value> {
    let target = project.target.as_deref();
    let target = target.unwrap_or("wasm32-unknown-unknown");
    let configuration = Configuration::read(&project.directory, target)?;
    let root = &configuration.root;
    let mut analysis = Analysis {
        configuration: &configuration,
        target,
        libraries,
    };

    let mut app = analysis.read_crate(root)?;
    for file in app.sources.values_mut() {
        rewrite_as_runnable(&mut file.items);
    }
    analysis.link(root, &mut app, resolve_library_sources)?;
    let catalog = analysis.link(root, &mut app, |packages, sources| {
        let directory = &packages[0].manifest_dir;
        build_program_catalog_from_sources(directory, packages, Default::default(), sources)
    })?;
    let manifests = catalog.entries().iter().map(|entry| {
        let manifest = catalog.manifest_for(Some(&entry.root))?;
        Ok(serde_json::to_value(manifest)?)
    });
    manifests.collect()
}

struct Analysis<'a> {
    configuration: &'a Configuration,
    target: &'a str,
    libraries: &'a mut Libraries,
}

impl Analysis<'_> {
    fn read_crate(&self, id: &PackageId) -> Result<Closure> {
        let package = describe(&self.configuration.metadata[id])?;
        let (mut facts, mut parsed) = (Facts::new(), SourceCache::default());
        loop {
            match discover(&package.entry, &facts, &mut parsed) {
                Ok(sources) => {
                    let packages = vec![package];
                    return Ok(Closure { packages, sources });
                }
                Err(error) => {
                    let NeedsPredicate(text) = error.downcast()?;
                    let holds = self.configuration.holds(id, &syn::parse_str(&text)?)?;
                    facts.insert(text, holds);
                }
            }
        }
    }

    /// Retries `step`, adding to the closure each library that it asks for.
    fn link<T>(
        &mut self,
        id: &PackageId,
        closure: &mut Closure,
        step: impl Fn(&[SourcePackage], Sources) -> Result<T>,
    ) -> Result<T> {
        loop {
            let wanted: NeedsDependency = match step(&closure.packages, closure.sources.clone()) {
                Ok(result) => return Ok(result),
                Err(error) => error.downcast()?,
            };
            let owner = &mut closure.packages[0];
            if wanted.owner != owner.entry || owner.links.contains_key(&wanted.name) {
                return Err(wanted.into());
            }
            let library = self.library(&self.configuration.dependency(id, &wanted.name)?)?;
            let entry = library.packages[0].entry.clone();
            owner.links.insert(wanted.name, entry);
            for package in &library.packages {
                if !closure.packages.contains(package) {
                    closure.packages.push(package.clone());
                }
            }
            closure.sources.extend(library.sources.clone());
        }
    }

    fn library(&mut self, id: &PackageId) -> Result<Rc<Closure>> {
        let features = self.configuration.features(id).to_vec();
        let key = (id.clone(), features, self.target.to_owned());
        if !self.libraries.contains_key(&key) {
            let mut closure = self.read_crate(id)?;
            self.link(id, &mut closure, resolve_library_sources)?;
            self.libraries.insert(key.clone(), Rc::new(closure));
        }
        Ok(self.libraries[&key].clone())
    }
}

fn describe(package: &Package) -> Result<SourcePackage> {
    let mut targets = package.targets.iter();
    let library = targets
        .find(|target| target.kind.iter().any(|kind| kind.ends_with("lib")))
        .ok_or_else(|| eyre!("{} has no library", package.name))?;

    let mut described = SourcePackage {
        entry: library.src_path.clone().into(),
        manifest_dir: package.manifest_path.clone().into(),
        name: package.name.clone(),
        crate_name: library.name.replace('-', "_"),
        dependencies: Default::default(),
        links: Default::default(),
    };
    described.manifest_dir.pop();

    let aliases = &mut described.dependencies;
    for dependency in &package.dependencies {
        if dependency.kind != DependencyKind::Build {
            let alias = dependency.rename.as_ref().unwrap_or(&dependency.name);
            aliases.insert(alias.replace('-', "_"), dependency.name.clone());
        }
    }
    let alias_of = |wanted: &str| aliases.iter().find(|(_, name)| *name == wanted);
    if let (None, Some((kit, _))) = (alias_of("pax-std"), alias_of("pax-kit")) {
        let through_kit = format!("{kit}::pax_std");
        aliases.insert(through_kit, "pax-std".to_owned());
    }
    Ok(described)
}

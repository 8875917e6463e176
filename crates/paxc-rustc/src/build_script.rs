//! Stands where cargo expects a build script. It runs the real one in its package's real folder, and notes what
//! that asks cargo to watch.

use crate::dep_info::Inputs;
use crate::invocation::Invocation;
use crate::plan::{Fields, Plan};
use crate::{digest, files};
use std::io::{stdout, BufRead, BufReader, Error, Result, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

/// Cargo begins every build script's crate name with this.
pub const PREFIX: &str = "build_script_";

fn real_script(launcher: &Path) -> PathBuf {
    launcher.with_file_name(format!("paxc-build-script{}", std::env::consts::EXE_SUFFIX))
}

/// Holds the variables that a script set for rustc.
pub fn variables_file(out_dir: &Path) -> PathBuf {
    files::with_suffix(out_dir, ".paxc-variables")
}

/// A launcher with no real script beside it does nothing.
pub fn install_launcher(unit: &Invocation, is_compiled: bool) -> Result<()> {
    let launcher = unit.output("", std::env::consts::EXE_SUFFIX);
    files::remove(&real_script(&launcher))?;
    if is_compiled {
        files::at(
            &launcher,
            std::fs::rename(&launcher, real_script(&launcher)),
        )?;
    }
    files::copy(&std::env::current_exe()?, &launcher)
}

pub fn launch(launcher: &Path) -> Result<ExitStatus> {
    let script = real_script(launcher);
    if !script.exists() {
        println!("cargo:rerun-if-env-changed=PAXC_STAMP_all");
        return Ok(ExitStatus::default());
    }
    let plan = Plan::read()?.ok_or(Error::other("this build script runs only under paxc"))?;
    let out_dir = PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    let home = plan
        .package
        .path("home")
        .map_or_else(std::env::current_dir, Ok)?;

    let is_local = plan.package.get("home").is_some();

    let mut command = Command::new(&script);
    plan.restore_environment(&mut command);
    let mut child = files::at(
        &script,
        command.current_dir(&home).stdout(Stdio::piped()).spawn(),
    )?;
    let (mut inputs, mut variables) = (Inputs::default(), String::new());
    for line in BufReader::new(child.stdout.take().expect("it is piped")).split(b'\n') {
        let mut line = line?;
        match std::str::from_utf8(&line).ok().and_then(directive_in) {
            Some(("rerun-if-changed", path)) => {
                // Cargo would look for it beside the generated manifest.
                let path = home.join(path);
                line = format!("cargo:rerun-if-changed={}", path.display()).into_bytes();
                inputs.files.push(path);
            }
            Some(("rerun-if-env-changed", name)) => inputs.variables.push(name.to_owned()),
            Some(("rustc-env", setting)) => variables += &format!("{setting}\n"),
            Some(directive) if is_local && names_absent_target(directive, &plan.package) => {
                continue
            }
            _ => {}
        }
        line.push(b'\n');
        stdout().write_all(&line)?;
    }

    // A script that names nothing depends on its whole package, which paxc watches in cargo's place.
    if let Some(stamp) = plan
        .stamp_of("run")
        .filter(|_| is_local && inputs == Inputs::default())
    {
        println!("cargo:rerun-if-env-changed={stamp}");
        inputs.variables.push(stamp);
    }
    let variant = digest::of_bytes(out_dir.as_os_str().as_encoded_bytes());
    let can_change =
        |path: &Path| !path.starts_with(&plan.folder) && (is_local || !path.starts_with(&home));
    inputs.report(&plan.inputs_file("run", &variant), &can_change)?;
    files::write(&variables_file(&out_dir), &variables)?;
    child.wait()
}

/// The name and value of a line such as `cargo::rerun-if-changed=build.rs`.
fn directive_in(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim().strip_prefix("cargo:")?;
    rest.strip_prefix(':').unwrap_or(rest).split_once('=')
}

/// Cargo refuses a linker argument for a target that the package lacks, and generated manifests leave most out.
fn names_absent_target((name, value): (&str, &str), package: &Fields) -> bool {
    match name.strip_prefix("rustc-link-arg-") {
        Some("bins") => package.get("bin").is_none(),
        Some("bin") => !package
            .all("bin")
            .any(|it| value.split('=').next() == Some(it)),
        Some("tests") => package.get("test").is_none(),
        Some("examples" | "benches") => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_both_spellings_of_a_directive() {
        assert_eq!(
            directive_in("cargo:rustc-env=A=b\r"),
            Some(("rustc-env", "A=b"))
        );
        assert_eq!(
            directive_in(" cargo::rerun-if-changed=a b"),
            Some(("rerun-if-changed", "a b"))
        );
        assert_eq!(directive_in("see cargo:rerun-if-changed=a"), None);
    }

    #[test]
    fn keeps_linker_arguments_for_the_targets_that_are_built() {
        let plan = Plan::parse("/build".into(), "package\0/a\0bin\0tool\0", "/a");
        let is_kept = |target: &str, value| {
            !names_absent_target((&format!("rustc-link-arg{target}"), value), &plan.package)
        };
        assert!(is_kept("", "-s") && is_kept("-cdylib", "-s") && is_kept("-bins", "-s"));
        assert!(is_kept("-bin", "tool=-s") && !is_kept("-bin", "app=-s"));
        assert!(!is_kept("-tests", "-s"));
    }
}

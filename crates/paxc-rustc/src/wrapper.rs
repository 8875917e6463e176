//! Cargo's `RUSTC_WRAPPER`. A unit gets empty outputs if the engine's entry stands for it or nothing needs it.
//! Otherwise it comes from the crate cache, or is compiled as it would be in the user's own workspace.

use crate::crate_cache::Slot;
use crate::dep_info::Inputs;
use crate::invocation::Invocation;
use crate::plan::{Plan, STAMP_PREFIX};
use crate::{build_script, files, message, wasm_linker};
use std::io::{Error, Result, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::SystemTime;

/// Of the file, beside a library's empty outputs, that names the engine's copy.
const STORED: &str = ".paxc-stored";
const BINDINGS: &str = "PAXC_BINDINGS";

pub fn run(args: Vec<String>) -> Result<ExitStatus> {
    let (rustc, args) = args
        .split_first()
        .ok_or(Error::other("expected rustc and its arguments"))?;
    let Some(plan) = Plan::read()? else {
        return files::run(Command::new(rustc).args(args));
    };
    let mut unit = Invocation::new(args)?;
    if !unit
        .out_dir()
        .is_some_and(|it| it.starts_with(&plan.folder))
    {
        // Cargo also asks rustc questions.
        return files::run(command_for(rustc, &plan, false).args(args));
    }

    let part = unit.part();
    let mut stamps = vec![format!("{STAMP_PREFIX}all")];
    stamps.extend(plan.stamp_of(part));
    let dep_info = unit.output("", ".d");
    files::remove(&unit.output("lib", STORED))?;
    for output in unit.outputs() {
        files::remove(&output)?;
    }

    let role = plan.package.get(part).unwrap_or("compile");
    if plan.settings.get("printsCommands").is_some() && (part, role) == ("target", "compile") {
        print_command(rustc, &unit, &plan)?;
    }
    let mut inputs = Inputs::default();
    match role {
        "compile" => match compile(rustc, &mut unit, &plan)? {
            Ok(read) => inputs = read,
            Err(status) => return Ok(status),
        },
        role => {
            leave_out(&unit, &plan)?;
            if role == "defer" {
                // Cargo takes a missing input for a changed one, and so asks for this unit again.
                inputs.files.push(plan.folder.join("deferred"));
            }
        }
    }
    if unit.is_build_script() {
        build_script::install_launcher(&unit, role == "compile")?;
    }
    files::write(&dep_info, &inputs.to_dep_info(&stamps))?;
    Ok(ExitStatus::default())
}

/// Tells paxc how cargo started this program for one of the user's units, so that it can do so without cargo.
fn print_command(rustc: &str, unit: &Invocation, plan: &Plan) -> Result<()> {
    let (Some(id), Some(_)) = (plan.package.get("id"), plan.package.get("home")) else {
        return Ok(());
    };
    let folder = std::env::current_dir()?;
    let mut fields = format!("id\0{id}\0folder\0{}\0", folder.display());
    for arg in [rustc.to_owned()].iter().chain(&unit.args) {
        fields += &format!("argument\0{arg}\0");
    }
    for output in unit.outputs() {
        fields += &format!("output\0{}\0", output.display());
    }
    for (name, value) in std::env::vars_os() {
        fields += &message::variable(&name, &value);
    }
    message::print("paxc-command", &fields);
    Ok(())
}

fn leave_out(unit: &Invocation, plan: &Plan) -> Result<()> {
    for output in unit.outputs() {
        files::write(&output, "")?;
    }
    match plan.package.get("stored") {
        Some(stem) if unit.part() == "target" => files::write(&unit.output("lib", STORED), stem),
        _ => Ok(()),
    }
}

fn command_for(rustc: &str, plan: &Plan, is_member: bool) -> Command {
    let outer = plan.settings.get("wrapper");
    let inner = plan.settings.get("workspaceWrapper").filter(|_| is_member);
    let mut words = outer.into_iter().chain(inner).chain([rustc]);
    let mut command = Command::new(words.next().unwrap_or(rustc));
    command.args(words);
    plan.restore_environment(&mut command);
    command
}

/// Gives what the unit read, or rustc's status if it failed.
fn compile(
    rustc: &str,
    unit: &mut Invocation,
    plan: &Plan,
) -> Result<std::result::Result<Inputs, ExitStatus>> {
    let package = package_folder();
    let is_local = plan.package.get("home").is_some();
    let mut command = command_for(rustc, plan, plan.package.get("member").is_some());
    let cwd = relocate(unit, plan)?;
    command
        .current_dir(&cwd)
        .envs(plan.package.variables("env"));
    command.env_remove(BINDINGS);
    if let Some(bindings) = plan
        .package
        .get("bindings")
        .filter(|_| unit.has_type("cdylib"))
    {
        command.env(BINDINGS, bindings);
    }
    use_engine(unit, plan, !unit.makes_rlib());
    remap_paths(unit, plan, &package);
    if unit.part() == "target" {
        let flags = [&plan.settings, &plan.package].map(|it| it.all("targetFlag"));
        unit.args
            .extend(flags.into_iter().flatten().map(str::to_owned));
    }
    wasm_linker::install(unit)?;
    if !is_local {
        simplify_dependency(unit)?;
    }

    let slot = if is_local {
        None
    } else {
        Slot::of(unit, plan, &package)
    };
    let inputs = match slot.as_ref().map(Slot::restore_or_claim) {
        Some(Ok(inputs)) => inputs,
        claim => {
            let started = SystemTime::now();
            let status = run_rustc(command, unit)?;
            if !status.success() {
                return Ok(Err(status));
            }
            log_compiled(unit, plan)?;
            let inputs = Inputs::parse(&files::read_text(&unit.output("", ".d"))?, &cwd);
            if let Some(slot) = &slot {
                slot.store(&inputs, started);
            }
            drop(claim);
            inputs
        }
    };

    let can_change =
        |path: &Path| !(path.starts_with(&plan.folder) || !is_local && path.starts_with(&package));
    let variant = unit.codegen("metadata").unwrap_or_default();
    inputs.report(&plan.inputs_file(unit.part(), variant), &can_change)?;
    Ok(Ok(inputs))
}

fn package_folder() -> PathBuf {
    PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
}

fn run_rustc(mut command: Command, unit: &Invocation) -> Result<ExitStatus> {
    const LONGEST_COMMAND: usize = if cfg!(windows) { 30_000 } else { 500_000 };
    if unit.args.iter().map(|it| it.len() + 3).sum::<usize>() < LONGEST_COMMAND {
        return files::run(command.args(&unit.args));
    }
    let list = unit.output("", ".paxc-args");
    files::write(&list, &unit.args.join("\n"))?;
    files::run(command.arg(format!("@{}", list.display())))
}

/// Gives rustc's working folder. Under cargo, that is the workspace's root for a source inside it, which is
/// then named by a relative path, and otherwise the package's folder.
pub fn relocate(unit: &mut Invocation, plan: &Plan) -> Result<PathBuf> {
    let package = package_folder();
    let source = unit
        .source()
        .ok_or(Error::other("cargo named no source file"))?;
    let path = PathBuf::from(&*source);
    if let (Some(copy), Ok(inside)) = (plan.package.path("sources"), path.strip_prefix(package)) {
        *source = copy.join(inside).to_string_lossy().into_owned();
    }
    let (Some(home), Some(root)) = (plan.package.path("home"), plan.settings.path("root")) else {
        return std::env::current_dir();
    };
    if path.is_relative() {
        // A file that paxc wrote in the generated workspace.
        *source = std::env::current_dir()?
            .join(path)
            .to_string_lossy()
            .into_owned();
    } else if let Ok(inside) = path.strip_prefix(&root) {
        *source = inside.to_string_lossy().into_owned();
        return Ok(root);
    }
    Ok(home)
}

/// Points each dependency that was left out at the engine's copy of it.
pub fn use_engine(unit: &mut Invocation, plan: &Plan, is_linked: bool) {
    let Some(engine) = plan
        .settings
        .path("engine")
        .filter(|_| unit.part() == "target")
    else {
        return;
    };
    for at in 1..unit.args.len() {
        let Some((name, path)) = unit.args[at]
            .split_once('=')
            .filter(|_| unit.args[at - 1] == "--extern")
        else {
            continue;
        };
        let path = Path::new(path);
        let Ok(stem) = std::fs::read_to_string(path.with_extension(&STORED[1..])) else {
            continue;
        };
        // The entry has no .rmeta where the .rlib holds the same metadata.
        let same_kind = engine
            .join(&stem)
            .with_extension(path.extension().unwrap_or_default());
        let stored = if same_kind.exists() {
            same_kind
        } else {
            same_kind.with_extension("rlib")
        };
        unit.args[at] = format!("{name}={}", stored.display());
    }
    unit.args
        .extend(["-L".to_owned(), format!("dependency={}", engine.display())]);
    if is_linked {
        for path in plan.settings.all("linkPath") {
            unit.args.extend(["-L".to_owned(), path.to_owned()]);
        }
    }
}

/// Keeps this machine's paths out of the output. Of several prefixes that match, rustc takes the last.
fn remap_paths(unit: &mut Invocation, plan: &Plan, package: &Path) {
    let mut remaps: Vec<_> = plan.package.all("remap").map(str::to_owned).collect();
    let generated = plan.settings.get("generatedPrefix").unwrap_or_default();
    let build_folder = format!("{}={generated}", plan.folder.display());
    if plan.package.get("home").is_some() {
        remaps.push(build_folder);
    } else if remaps.is_empty() {
        let [name, version] =
            ["CARGO_PKG_NAME", "CARGO_PKG_VERSION"].map(|it| std::env::var(it).unwrap_or_default());
        let downloaded = plan.settings.get("downloadedPrefix").unwrap_or_default();
        remaps = vec![
            build_folder,
            format!("{}={downloaded}/{name}-{version}", package.display()),
        ];
    } else {
        remaps.insert(0, build_folder);
    }
    unit.args
        .extend(remaps.iter().map(|it| format!("--remap-path-prefix={it}")));
}

/// A dependency that cannot change is compiled once, shows no lints, and is used only as an rlib.
fn simplify_dependency(unit: &mut Invocation) -> Result<()> {
    unit.remove("-C", &|it| it.starts_with("incremental="));
    if unit.values("--cap-lints").next().is_none() {
        unit.args
            .extend(["--cap-lints", "allow"].map(str::to_owned));
    }
    if unit.makes_rlib() {
        let expected = unit.outputs();
        unit.remove("--crate-type", &|it| it == "cdylib" || it == "staticlib");
        let kept = unit.outputs();
        for unused in expected.iter().filter(|it| !kept.contains(it)) {
            files::write(unused, "")?;
        }
    }
    Ok(())
}

/// Cargo cannot tell which of the units that it asked for were really compiled.
fn log_compiled(unit: &Invocation, plan: &Plan) -> Result<()> {
    if unit.is_build_script() {
        return Ok(());
    }
    let path = plan.folder.join("compiled");
    let mut log = files::at(
        &path,
        std::fs::File::options()
            .create(true)
            .append(true)
            .open(&path),
    )?;
    log.write_all(format!("{}\n", unit.crate_name()).as_bytes())
}

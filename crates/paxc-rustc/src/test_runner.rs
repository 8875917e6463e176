//! Cargo's runner for test executables, and its rustdoc. It runs nothing: it notes the command and the environment
//! that cargo gives each, so that paxc can run them just so, apart from cargo's own output.

use crate::invocation::Invocation;
use crate::plan::Plan;
use crate::{message, wrapper};
use std::io::{Error, Result};
use std::process::{Command, ExitStatus};

pub const FLAG: &str = "--record-test";

pub fn record_executable(args: &[String]) -> Result<ExitStatus> {
    let executable = args
        .first()
        .ok_or(Error::other("expected a test executable"))?;
    record(&read_plan()?, format!("executable\0{executable}\0"))
}

/// Cargo gives a wrapper the path of rustc first, and rustdoc an option, or only an `@file` of them.
pub fn is_for_rustdoc(args: &[String]) -> bool {
    match args {
        [only] => only.starts_with('@'),
        [first, ..] => first.starts_with("--") && args.iter().any(|it| it == "--test"),
        [] => false,
    }
}

pub fn record_doc_tests(args: &[String]) -> Result<ExitStatus> {
    let plan = read_plan()?;
    let mut unit = Invocation::new(args)?;
    // These name this program and the generated workspace. paxc gives the user's.
    for option in [
        "--test-runtool",
        "--test-runtool-arg",
        "--test-run-directory",
    ] {
        unit.remove(option, &|_| true);
    }
    let folder = wrapper::relocate(&mut unit, &plan)?;
    wrapper::use_engine(&mut unit, &plan, true);
    let arguments = unit.args.iter().map(|it| format!("argument\0{it}\0"));
    let fields = format!("folder\0{}\0", folder.display());
    record(&plan, arguments.fold(fields, |all, it| all + &it))
}

fn read_plan() -> Result<Plan> {
    Plan::read()?.ok_or(Error::other("tests are recorded only under paxc"))
}

fn record(plan: &Plan, mut fields: String) -> Result<ExitStatus> {
    let mut restored = Command::new("");
    restored.envs(std::env::vars_os());
    plan.restore_environment(&mut restored);
    for (name, value) in restored.get_envs() {
        if let Some(value) = value {
            fields += &message::variable(name, value);
        }
    }
    message::print("paxc-test", &fields);
    Ok(ExitStatus::default())
}

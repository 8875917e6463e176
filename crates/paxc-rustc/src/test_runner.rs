//! Cargo's runner for test executables. It runs nothing: it notes the command and the environment that cargo
//! gives each, so that paxc can run them just so, apart from cargo's own output.

use crate::plan::Plan;
use std::io::{Error, Result};
use std::process::{Command, ExitStatus};

pub const FLAG: &str = "--record-test";

pub fn record(args: &[String]) -> Result<ExitStatus> {
    let plan = Plan::read()?.ok_or(Error::other("tests are recorded only under paxc"))?;
    let executable = args
        .first()
        .ok_or(Error::other("expected a test executable"))?;
    let mut restored = Command::new(executable);
    restored.envs(std::env::vars_os());
    plan.restore_environment(&mut restored);

    // Printed, since a file would keep the secrets that an environment holds.
    let mut text = format!("executable\0{executable}\0");
    for (name, value) in restored.get_envs() {
        if let Some(value) = value {
            text += &format!(
                "variable\0{}={}\0",
                name.to_string_lossy(),
                value.to_string_lossy()
            );
        }
    }
    let hex: String = text.bytes().map(|byte| format!("{byte:02x}")).collect();
    println!("{{\"reason\":\"paxc-test\",\"fields\":\"{hex}\"}}");
    Ok(ExitStatus::default())
}

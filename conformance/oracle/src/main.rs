//! Pax's own compiler as a test oracle: `pax-oracle MODE` reads one JSON request per line and
//! answers each with a line holding `{"accepts": …}`, `{"rejects": "…"}` or `{"panics": "…"}`.

mod codec;
mod configuration;
mod legacy_root;
mod project;
mod snippets;

use color_eyre::eyre::{bail, Result};
use serde::de::DeserializeOwned;
use serde_json::{json, Value};
use std::io::{stdin, stdout, Write};
use std::panic::{self, AssertUnwindSafe};

/// Pax's parser recurses deeply when it is not optimised.
const STACK_BYTES: usize = 256 << 20;

fn main() -> Result<()> {
    panic::set_hook(Box::new(|_| {}));
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES);
    worker.spawn(run)?.join().expect("panics are caught")
}

fn run() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("manifest") => {
            let mut libraries = project::Libraries::default();
            serve(|request| project::manifests(request, &mut libraries))
        }
        Some("template") => serve(snippets::lower_template),
        Some("format") => serve(snippets::format),
        Some("svg") => serve(snippets::import_svg),
        Some("encode") => serve(codec::encode),
        Some("decode") => serve(codec::decode),
        _ => bail!("usage: pax-oracle manifest|template|format|svg|encode|decode < requests.jsonl"),
    }
}

fn serve<Request: DeserializeOwned>(
    mut answer: impl FnMut(Request) -> Result<Value>,
) -> Result<()> {
    for line in stdin().lines() {
        let request = serde_json::from_str(&line?)?;
        let verdict = match panic::catch_unwind(AssertUnwindSafe(|| answer(request))) {
            Ok(Ok(value)) => json!({ "accepts": value }),
            Ok(Err(error)) => json!({ "rejects": format!("{error:#}") }),
            Err(payload) => {
                let formatted = payload.downcast_ref::<String>().map(String::as_str);
                let message = formatted.or(payload.downcast_ref::<&str>().copied());
                json!({ "panics": message.unwrap_or_default() })
            }
        };
        writeln!(stdout(), "{}", serde_json::to_string(&verdict)?)?;
    }
    Ok(())
}

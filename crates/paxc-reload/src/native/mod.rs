//! Takes edits from the `paxc run` that started a native app. Started in any other way, the app opens no socket.

mod channel;
mod wire;

use std::panic::{catch_unwind, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::mpsc;

use pax_engine::api::async_runtime::panic_message;
use paxc_runtime::engine::{ExpandedNode, PaxEngine, RuntimeContext};

use channel::Invitation;
use wire::Swap;

/// A swap, and where its outcome goes.
type Request = (Swap, mpsc::Sender<Result<(), String>>);

/// `program` is the one that the engine has started with, by which paxc knows what the app shows.
pub fn follow_edits(engine: &PaxEngine, program: &[u8]) {
    let Some(invitation) = Invitation::from_environment() else {
        return;
    };
    if let Err(cause) = subscribe(engine, invitation, program.to_vec()) {
        report(cause);
    }
}

fn report(cause: impl std::fmt::Display) {
    eprintln!("paxc: this app cannot take edits while it runs: {cause}");
}

/// The engine's own queue brings each swap to the thread of the UI, and wakes a host that is idle.
fn subscribe(
    engine: &PaxEngine,
    invitation: Invitation,
    program: Vec<u8>,
) -> Result<(), Box<dyn std::error::Error>> {
    let root = Rc::downgrade(engine.root_expanded_node.as_ref().ok_or("it has no root")?);
    let context = Rc::downgrade(&engine.runtime_context);
    let application = &engine.runtime_context.application;
    let deliver = move |(swap, outcome): Request| {
        if let (Some(root), Some(context)) = (root.upgrade(), context.upgrade()) {
            outcome.send(apply(&swap, &root, &context)).ok();
        }
    };
    let (queue, subscription) = application.context().async_scope()?.channel(1, deliver)?;
    application.retain_root(Rc::new(subscription));

    // Gives nothing once the host has closed the app.
    let ask = move |swap| {
        let (outcome, answer) = mpsc::channel();
        queue.try_send((swap, outcome)).ok()?;
        answer.recv().ok()
    };
    std::thread::Builder::new()
        .name("paxc-edits".into())
        .spawn(move || invitation.serve(&program, ask).unwrap_or_else(report))?;
    Ok(())
}

fn apply(swap: &Swap, root: &Rc<ExpandedNode>, context: &Rc<RuntimeContext>) -> Result<(), String> {
    let work = || {
        crate::swap(root, context, &swap.program, &swap.patches)?;
        // The frame in progress has done this for the old nodes only, and would draw the new ones without it.
        root.recurse_update(context);
        if context.has_import_settings_nodes() {
            root.recurse_sync_import_settings(context);
        }
        Ok(())
    };
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|panic| Err(format!("it panicked: {}", panic_message(panic))))
}

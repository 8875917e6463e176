//! Calls a method as an event handler. Its own signature says whether it takes an event, and which.

use std::cell::RefCell;
use std::rc::Rc;

use pax_engine::api::pax_value::PaxAny;
use pax_engine::api::NodeContext;
use pax_engine::log;

/// What the engine passes to a handler.
pub struct Call<'a> {
    pub name: &'static str,
    pub this: Rc<RefCell<PaxAny>>,
    pub context: &'a NodeContext,
    pub payload: Option<PaxAny>,
}

impl Call<'_> {
    fn event<E: 'static>(&mut self) -> Option<E> {
        if let Some(PaxAny::Any(payload)) = self.payload.take() {
            if let Ok(event) = payload.downcast() {
                return Some(*event);
            }
        }
        log::error!(
            "`{}` takes another event than the one that it is bound to",
            self.name
        );
        None
    }
}

fn component<C: 'static>(erased: &mut PaxAny) -> &mut C {
    match erased {
        PaxAny::Any(value) => value.downcast_mut(),
        PaxAny::Builtin(_) => None,
    }
    .expect("the engine passes a handler its own component")
}

/// `Shape` only keeps the implementations apart; rustc infers it.
#[diagnostic::on_unimplemented(
    message = "a template names this function as a handler of `{C}`, but it cannot be one",
    note = "a handler takes `&mut self`, a `&NodeContext` and perhaps an `Event`; it is not async and returns nothing"
)]
pub trait Handler<C, Shape> {
    fn answer(self, call: Call);
}

pub struct Exclusive;
pub struct Shared;

macro_rules! handlers_taking {
    ($access:ident: $receiver:ty) => {
        impl<C: 'static, F: Fn($receiver, &NodeContext)> Handler<C, $access> for F {
            fn answer(self, call: Call) {
                self(component::<C>(&mut call.this.borrow_mut()), call.context);
            }
        }

        impl<C: 'static, E: 'static, F: Fn($receiver, &NodeContext, E)> Handler<C, ($access, E)>
            for F
        {
            fn answer(self, mut call: Call) {
                if let Some(event) = call.event() {
                    self(
                        component::<C>(&mut call.this.borrow_mut()),
                        call.context,
                        event,
                    );
                }
            }
        }
    };
}

handlers_taking!(Exclusive: &mut C);
handlers_taking!(Shared: &C);

//! With an `ImportSettings` anywhere, Pax searches the whole tree for themes in every frame. What it finds can
//! differ only after the tree has changed, or a theme's transition has been turned on or off.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pax_runtime_api::LocalProperty;

use crate::{ExpandedNode, RuntimeContext, SettingsTransitionConfig};

type Transition = LocalProperty<Option<SettingsTransitionConfig>>;

#[derive(Default)]
pub struct ThemeSearch {
    is_current: Cell<bool>,
    /// Each transition that the last search met, and whether it was on.
    transitions: RefCell<Vec<(Transition, bool)>>,
}

impl ThemeSearch {
    pub fn tree_changed(&self) {
        self.is_current.set(false);
    }

    pub fn meet(&self, node: &ExpandedNode) {
        let transition = node.import_settings_transition.borrow().clone();
        if let Some(transition) = transition {
            let is_on = transition.read(Option::is_some);
            self.transitions.borrow_mut().push((transition, is_on));
        }
    }
}

impl ExpandedNode {
    pub(crate) fn sync_themes_if_changed(self: &Rc<Self>, context: &Rc<RuntimeContext>) {
        let search = &context.theme_search;
        let met = search.transitions.take();
        let stands =
            |(transition, was_on): &(Transition, bool)| transition.read(Option::is_some) == *was_on;
        // Marked before the search, which may change the tree in its turn.
        if search.is_current.replace(true) && met.iter().all(stands) {
            search.transitions.replace(met);
        } else {
            self.recurse_sync_import_settings(context);
        }
    }
}

//! Where nodes are in their templates. A swap keeps an instance's old number and lines, but not its old position.

use std::collections::HashMap;

use js_sys::Array;
use paxc_runtime::engine::InstanceNodePtrList;
use wasm_bindgen::prelude::*;

use super::json::{list, nullable, object};
use super::{for_each_node, type_of, Node};
use crate::instances::{address, Address};

#[derive(Default)]
struct Paths(HashMap<Address, Vec<u32>>);

impl Paths {
    fn of(&mut self, node: &Node, owner: &Node) -> Option<&Vec<u32>> {
        let instance = address(&node.instance_node.borrow());
        if !self.0.contains_key(&instance) {
            self.record(owner.instance_node.borrow().get_template()?, &[]);
        }
        self.0.get(&instance)
    }

    fn record(&mut self, instances: &InstanceNodePtrList, above: &[u32]) {
        for (position, instance) in (0..).zip(instances.borrow().iter()) {
            let path = [above, &[position]].concat();
            self.record(instance.base().get_instance_children(), &path);
            self.0.insert(address(instance), path);
        }
    }
}

#[wasm_bindgen]
pub fn paxc_addresses(ids: &[u32]) -> Result<Array, String> {
    let mut paths = Paths::default();
    for_each_node(ids, |node, _| {
        let owner = node.containing_component.upgrade();
        let path = owner.as_ref().and_then(|owner| paths.of(node, owner));
        object([
            ("owner", nullable(owner.as_deref().map(type_of))),
            ("path", nullable(path.map(|it| list(it.iter().copied())))),
            ("type", type_of(node).into()),
        ])
    })
}

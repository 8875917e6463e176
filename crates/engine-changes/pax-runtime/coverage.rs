//! Finding the shapes above a native element, without testing every shape of its layer.

use std::ops::{Deref, Range};

use super::{CoverageEntry, OcclusionBox};

const GROUP: usize = 16;

/// Shapes that are neighbours in the template mostly are on the screen too, so each run of them gets a box.
#[derive(Default)]
pub(super) struct Coverage {
    entries: Vec<CoverageEntry>,
    /// The boxes around each `GROUP` entries, then those around each `GROUP` of those boxes, and so on.
    levels: [Vec<OcclusionBox>; 3],
}

/// Entries in their order, of which some may still miss the box.
pub(super) struct Near<'a>(Vec<&'a CoverageEntry>);

impl<'a> Near<'a> {
    pub(super) fn iter(self) -> impl Iterator<Item = &'a CoverageEntry> {
        self.0.into_iter()
    }
}

const EVERYWHERE: OcclusionBox = OcclusionBox {
    x1: f64::NEG_INFINITY,
    y1: f64::NEG_INFINITY,
    x2: f64::INFINITY,
    y2: f64::INFINITY,
};

impl Coverage {
    pub(super) fn push(&mut self, entry: CoverageEntry) {
        // A side that is not a number meets everything, but a union would lose it.
        let has_nan = entry.bounds.as_array().iter().any(|it| it.is_nan());
        let bounds = if has_nan { EVERYWHERE } else { entry.bounds };
        let mut at = self.entries.len();
        for boxes in &mut self.levels {
            at /= GROUP;
            match boxes.get_mut(at) {
                Some(around) => *around = around.union(&bounds),
                None => boxes.push(bounds),
            }
        }
        self.entries.push(entry);
    }

    pub(super) fn near(&self, bounds: &OcclusionBox) -> Near<'_> {
        let mut found = Vec::new();
        self.search(&self.levels, 0..usize::MAX, bounds, &mut found);
        Near(found)
    }

    fn search<'a>(
        &'a self,
        levels: &[Vec<OcclusionBox>],
        run: Range<usize>,
        bounds: &OcclusionBox,
        found: &mut Vec<&'a CoverageEntry>,
    ) {
        let Some((boxes, below)) = levels.split_last() else {
            return found.extend(&self.entries[run.start..run.end.min(self.entries.len())]);
        };
        for at in (run.start..run.end.min(boxes.len())).filter(|&at| boxes[at].intersects(bounds)) {
            self.search(below, at * GROUP..(at + 1) * GROUP, bounds, found);
        }
    }
}

impl Deref for Coverage {
    type Target = [CoverageEntry];

    fn deref(&self) -> &[CoverageEntry] {
        &self.entries
    }
}

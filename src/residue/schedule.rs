//! The order in which the passes take the rows of a level.
//!
//! On the edge of the staircase a row has no row above it in the later directions. Rows are grouped
//! by how many directions are open, so that a pass adds no zeros and tests nothing on its way.

use super::staircase::{Level, Staircase};

/// For each number of open directions, its rows from the last. A row above comes earlier, since it
/// has no more open directions and lies later in memory.
///
/// A row is its start, its length less 1, and for each open direction the distance from its end to
/// the row above. Rows of one entry never change, and are left out.
pub(super) struct Schedule(Vec<Vec<u32>>);

impl Schedule {
    /// Of each level but the last, which has no passes.
    pub fn all(staircase: &Staircase) -> Vec<Self> {
        staircase.levels[..staircase.levels.len() - 1].iter().map(Self::new).collect()
    }

    fn new(level: &Level) -> Self {
        // Growing the lists would take longer than the passes of a small level.
        let room = |open: usize| Vec::with_capacity((open + 2) * level.rows().min(1024));
        let mut groups: Vec<_> = (0..=level.width).map(room).collect();
        for row in (0..level.rows()).rev() {
            let range = level.row(row);
            if range.len() > 1 {
                let above = || (0..level.width).map_while(|direction| level.above(row, direction));
                let links = &mut groups[above().count()];
                links.extend([range.start as u32, range.len() as u32 - 1]);
                links.extend(above().map(|start| (start - range.end) as u32));
            }
        }
        Self(groups)
    }

    /// Each number of open directions, with its rows. A row is that many numbers and 2 more.
    pub fn groups(&self) -> impl DoubleEndedIterator<Item = (usize, &[u32])> {
        self.0.iter().map(Vec::as_slice).enumerate().filter(|(_, rows)| !rows.is_empty())
    }
}

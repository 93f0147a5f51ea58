//! The rows of the basis list. Only those near the visible ones are ever built.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::arrangement::BasisKind;
use crate::error::{Error, Result};
use crate::problem::{Bases, Problem, Request};
use crate::progress::Progress;
use crate::workbench::jobs::{Handle, Solved, Wake, Worker};
use crate::workbench::widgets::{Cursor, fold};

/// Pages start at multiples of this, and reach this far beyond the visible rows on each side.
const STRIDE: u64 = 128;
/// A filter without the contributions at hand stops after this many matches, or this many bases.
const MOST_MATCHES: usize = 20_000;
const MOST_SCANNED: u64 = 2_000_000;

/// Reaching a basis with no broken circuit means counting those before it. So a list of these that
/// is longer than that of E8 shows only its beginning.
const LONGEST: u64 = 250_000_000;
const BEGINNING: u64 = 1_000_000;

pub(super) struct Catalogue {
    bases: Bases,
    pub count: BigInt,
    pub kind: BasisKind,
    pub kinds: Vec<BasisKind>,
}

impl Catalogue {
    /// How many of the bases the list can show.
    pub fn reach(&self) -> u64 {
        let count = self.count.to_u64().unwrap_or(u64::MAX);
        if self.kind == BasisKind::Nbc && count > LONGEST { BEGINNING } else { count }
    }
}

/// The bases that a sort or a filter leaves, in their order.
pub(super) struct Selection {
    indices: Vec<u64>,
    /// One for each index.
    names: Vec<Vec<String>>,
    /// The last basis looked at, counted from 1, if there are more.
    pub stopped: Option<u64>,
}

#[derive(Clone, PartialEq)]
struct Criteria {
    catalogue: Handle<Catalogue>,
    contributions: Option<Handle<Solved>>,
    by_size: bool,
    root: String,
    from: u64,
}

/// The first row and the number of rows.
type PageKey = (Handle<Catalogue>, u64, u64);

pub(super) struct Listing {
    pub cursor: Cursor,
    pub by_size: bool,
    /// Empty for no filter.
    pub root: String,
    /// The basis to go to, once the sort and the filter have put it in its row.
    pub aim: Option<u64>,
    /// Where a filter starts to look.
    from: u64,
    catalogue: Worker<Problem, Handle<Catalogue>>,
    selection: Worker<Criteria, Selection>,
    pager: Worker<PageKey, Vec<Vec<String>>>,
    /// It stays while the next one is built, so that scrolling shows no gap.
    page: Option<(PageKey, Vec<Vec<String>>)>,
}

impl Listing {
    pub fn new(wake: &Wake) -> Self {
        Self {
            cursor: Cursor::default(),
            by_size: false,
            root: String::new(),
            aim: None,
            from: 0,
            catalogue: Worker::new(wake),
            selection: Worker::new(wake),
            pager: Worker::new(wake),
            page: None,
        }
    }

    pub fn pose(&mut self, problem: Option<&Problem>) {
        let Some(problem) = problem else { return self.catalogue.clear() };
        // The bases do not depend on the points, so moving one keeps the list as it is.
        let request = Request { basis: problem.request.basis, ..Request::default() };
        let key = problem.map_points(|_, _| Vec::new()).with(request);
        let problem = problem.clone();
        self.catalogue.want(key, move |_, _| {
            let bases = Bases::of(&problem)?;
            let (count, kind, kinds) = (bases.count(), bases.kind(), bases.kinds());
            Ok(Catalogue { bases, count, kind, kinds }.into())
        });
    }

    /// Asks for whatever `height` rows at the cursor need.
    pub fn advance(&mut self, contributions: Option<&Handle<Solved>>, height: u64) {
        self.catalogue.poll();
        let Some(catalogue) = self.catalogue.value().cloned() else {
            self.selection.clear();
            return self.pager.clear();
        };
        let by_size = self.by_size && contributions.is_some();
        if by_size || !self.root.is_empty() {
            self.pager.clear();
            let (root, contributions) = (fold(&self.root), contributions.cloned());
            let criteria = Criteria { catalogue, contributions, by_size, root, from: self.from };
            self.selection.want(criteria, select);
            if let Some(selection) = self.selection.value() {
                if let Some(aim) = self.aim.take_if(|_| by_size == self.by_size) {
                    let row = selection.indices.iter().position(|&index| index == aim);
                    self.cursor.row = row.unwrap_or(0) as u64;
                }
                self.cursor.fit(self.len(), height);
            }
            return;
        }
        self.selection.clear();
        if let Some(aim) = self.aim.take_if(|_| !self.by_size) {
            self.cursor.row = aim;
        }
        self.cursor.fit(self.len(), height);
        if let Some((key, Ok(rows))) = self.pager.take() {
            self.page = Some((key, rows));
        }
        let first = (self.cursor.top / STRIDE).saturating_sub(1) * STRIDE;
        let key = (catalogue, first, height + 3 * STRIDE);
        if self.page.as_ref().is_none_or(|page| page.0 != key) {
            self.pager.want(key, |(catalogue, first, rows), _| {
                Ok(catalogue.bases.stream(*first).take(*rows as usize).collect())
            });
        }
    }

    pub fn catalogue(&self) -> Option<&Catalogue> {
        self.catalogue.value().map(|catalogue| &**catalogue)
    }

    pub fn selection(&self) -> Option<&Selection> {
        self.selection.value()
    }

    pub fn fault(&self) -> Option<&Error> {
        let selection = || self.selection.outcome()?.as_ref().err();
        self.catalogue.outcome()?.as_ref().err().or_else(selection)
    }

    pub fn running(&self) -> Option<&Progress> {
        self.selection.running().or(self.catalogue.running()).or(self.pager.running())
    }

    /// How many rows can be reached.
    pub fn len(&self) -> u64 {
        if self.selection.key().is_some() {
            return self.selection().map_or(0, |selection| selection.indices.len() as u64);
        }
        self.catalogue().map_or(0, Catalogue::reach)
    }

    /// The index in the diagonal basis of the basis in this row.
    pub fn index(&self, row: u64) -> Option<u64> {
        let place = |selection: &Selection| selection.indices[row as usize];
        (row < self.len()).then(|| self.selection().map_or(row, place))
    }

    /// `None` while the row is being built.
    pub fn names(&self, row: u64) -> Option<&[String]> {
        self.index(row)?;
        if let Some(selection) = self.selection() {
            return Some(&selection.names[row as usize]);
        }
        let ((catalogue, first, _), rows) = self.page.as_ref()?;
        let place = usize::try_from(row.checked_sub(*first)?).ok()?;
        Some(rows.get(place).filter(|_| self.catalogue.value() == Some(catalogue))?)
    }

    pub fn shift(&mut self, distance: i128) {
        self.aim = None;
        self.cursor.shift(distance, self.len());
    }

    /// The index of the chosen basis.
    pub fn chosen(&self) -> Option<u64> {
        self.index(self.cursor.row)
    }

    pub fn filter(&mut self, root: &str) {
        (self.root, self.from, self.cursor) = (root.trim().into(), 0, Cursor::default());
    }

    /// Goes to the basis with this index. A filter that did not reach it starts again from there,
    /// and one that leaves it out is lifted.
    pub fn jump(&mut self, index: u64) {
        let Some(selection) = self.selection.value() else { return self.cursor.row = index };
        if let Some(row) = selection.indices.iter().position(|&other| other == index) {
            self.cursor.row = row as u64;
        } else if index < self.from || selection.stopped.is_some_and(|stopped| index >= stopped) {
            (self.from, self.cursor) = (index, Cursor::default());
        } else {
            self.filter("");
            (self.by_size, self.cursor.row) = (false, index);
        }
    }
}

fn select(criteria: &Criteria, progress: &Progress) -> Result<Selection> {
    let Criteria { catalogue, contributions, by_size, root, from } = criteria.clone();
    // A root and its negative have one hyperplane.
    let opposite = root.split_once('-').map(|(a, b)| format!("{b}-{a}"));
    let is_root = |name: &String| {
        let name = name.trim_matches(['(', ')']);
        name == root.trim_matches(['(', ')']) || Some(name) == opposite.as_deref()
    };
    let keeps = |basis: &[String]| root.is_empty() || basis.iter().any(is_root);
    if let Some(solved) = contributions {
        let shares = solved.answer.contributions();
        let mut kept: Vec<_> = (0..shares.len()).filter(|&i| keeps(&shares[i].basis)).collect();
        if by_size {
            kept.sort_by_cached_key(|&i| std::cmp::Reverse(shares[i].value.abs()));
        }
        let (indices, names) = kept.into_iter().map(|i| (i as u64, shares[i].row())).unzip();
        return Ok(Selection { indices, names, stopped: None });
    }
    let (mut indices, mut names, mut stopped) = (Vec::new(), Vec::new(), None);
    for (index, basis) in (from..u64::MAX).zip(catalogue.bases.stream(from)) {
        progress.check()?;
        if indices.len() == MOST_MATCHES || index - from == MOST_SCANNED {
            stopped = Some(index);
            break;
        }
        if keeps(&basis) {
            indices.push(index);
            names.push(basis);
        }
    }
    Ok(Selection { indices, names, stopped })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::tests::read;

    #[test]
    fn a_filter_drops_the_page_that_was_being_built() {
        let mut listing = Listing::new(&Wake::new(|| ()));
        listing.pose(Some(&read("volume|group B3|genus 2")));
        while listing.pager.running().is_none() {
            listing.advance(None, 10);
        }
        listing.filter("e1");
        while listing.selection().is_none() {
            listing.advance(None, 10);
        }
        assert!(listing.running().is_none());
    }
}

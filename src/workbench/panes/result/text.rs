//! The text of the result pane, with its scrolling and its search.

use super::parts::AnswerText;
use crate::error::Error;
use crate::workbench::jobs::{Handle, Wake, Worker};
use crate::workbench::widgets::{Bookmark, Passage, TextRow, TextWidth, Tone, Typesetter, fold};

/// In a head of more rows than this, the remarks follow the value at once, where they are seen.
const SHORT_HEAD: usize = 5;

/// The head and the formula, and the folded query.
type Search = ([Option<Handle<Passage>>; 2], String);

pub(super) struct ResultText {
    head: Typesetter<AnswerText>,
    /// Between the head and the formula.
    pub remarks: Vec<(Tone, String)>,
    formula: Typesetter<AnswerText>,
    pub place: Bookmark,
    pub query: String,
    /// The rows that match, counted without the remarks.
    finder: Worker<Search, Vec<u64>>,
    /// The match that is in view; `None` until the view has gone to one.
    current: Option<usize>,
}

fn rows(passage: Option<&Handle<Passage>>) -> &[(Tone, String)] {
    passage.map_or(&[], |passage| &passage.rows)
}

impl ResultText {
    pub fn new(wake: &Wake) -> Self {
        Self {
            head: Worker::new(wake),
            remarks: Vec::new(),
            formula: Worker::new(wake),
            place: Bookmark::default(),
            query: String::new(),
            finder: Worker::new(wake),
            current: None,
        }
    }

    pub fn set(&mut self, [head, formula]: [Option<AnswerText>; 2], measure: TextWidth) {
        if self.head.key().or(self.formula.key()).is_some_and(|key| key.1 != measure) {
            let mut place = std::mem::take(&mut self.place);
            place.leave(self.rows());
            self.place = place;
        }
        self.head.set(head, measure, AnswerText::write);
        self.formula.set(formula, measure, AnswerText::write);
        let query = fold(&self.query);
        if query.is_empty() || self.is_setting() {
            return self.finder.clear();
        }
        let search = ([self.head.value().cloned(), self.formula.value().cloned()], query);
        let started = self.finder.want(search, |(passages, query), progress| {
            let all = passages.iter().flat_map(|passage| rows(passage.as_ref())).zip(0..);
            let all = all.take_while(|_| !progress.is_cancelled());
            Ok(all.filter(|(row, _)| fold(&row.1).contains(query)).map(|row| row.1).collect())
        });
        self.current.take_if(|_| started);
        if self.current.is_none()
            && let Some(found) = self.finder.value()
        {
            let next = found.partition_point(|&row| self.position(row) < self.place.top);
            self.current = Some(next);
            self.seek(0);
        }
    }

    /// The place among all rows of one that was counted without the remarks.
    fn position(&self, row: u64) -> u64 {
        row + if row < self.blocks()[0].len() as u64 { 0 } else { self.remarks.len() as u64 }
    }

    /// Goes on by this many matches, round the end if need be.
    pub fn seek(&mut self, by: i64) {
        if let Some(found) = self.finder.value().filter(|found| !found.is_empty()) {
            let next =
                (self.current.unwrap_or(0) as i64 + by).rem_euclid(found.len() as i64) as usize;
            (self.current, self.place.top) = (Some(next), self.position(found[next]));
        }
    }

    /// The current match and the number of matching rows.
    pub fn found(&self) -> Option<(usize, usize)> {
        Some((self.current?, self.finder.value()?.len()))
    }

    /// Goes where the reader was, or has scrolled to, once the text is there.
    pub fn settle(&mut self, height: u16) {
        if !self.is_setting() {
            let mut place = std::mem::take(&mut self.place);
            place.settle(self.rows(), self.len().saturating_sub(height.into()));
            self.place = place;
        }
    }

    fn blocks(&self) -> [&[TextRow]; 4] {
        let head = rows(self.head.value());
        let value = head.iter().take_while(|row| row.0 == Tone::Strong).count();
        let (above, below) =
            head.split_at(if head.len() <= SHORT_HEAD { head.len() } else { value });
        [above, &self.remarks, below, rows(self.formula.value())]
    }

    pub fn len(&self) -> u64 {
        self.blocks().iter().map(|block| block.len() as u64).sum()
    }

    fn rows(&self) -> impl Iterator<Item = &TextRow> {
        let [first, second, third, fourth] = self.blocks();
        first.iter().chain(second).chain(third).chain(fourth)
    }

    /// The rows from the top one on.
    pub fn visible(&self) -> impl Iterator<Item = &TextRow> {
        self.rows().skip(self.place.top as usize)
    }

    pub fn is_setting(&self) -> bool {
        self.head.running().or(self.formula.running()).is_some()
    }

    pub fn fault(&self) -> Option<&Error> {
        [self.head.outcome(), self.formula.outcome()].into_iter().find_map(|o| o?.as_ref().err())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{Formula, Polynomial, Rational};
    use crate::output::typeset::Charset;
    use crate::problem::Answer;
    use crate::workbench::desk::PolynomialForm;
    use crate::workbench::jobs::Solved;
    use crate::workbench::panes::detail::Manner;

    #[test]
    fn a_text_of_more_than_65535_lines_scrolls_and_is_searched() {
        let polynomial = Polynomial::from_terms(1, (2..70_002).map(|n| (vec![n], Rational::one())));
        let problem = crate::kinds::tests::read("volume|group A1|genus 2");
        let formula = Formula::plain(vec!["x".into()], polynomial);
        let mut answer = Answer::empty(&problem, "residue");
        answer.add_polynomial(formula);
        let solved = Handle::from(Solved::new(answer));
        let manner = Manner { form: PolynomialForm::Expanded, decimal: false };
        let subject = AnswerText { solved, above: None, origin: None, manner, primes: false };
        let wake = Wake::new(|| ());
        let mut text = ResultText::new(&wake);
        let measure = TextWidth { width: 11, charset: Charset::Ascii };
        let top = |text: &mut ResultText| loop {
            text.set([None, Some(subject.clone())], measure);
            if !wake.is_awaited() {
                return text.visible().next().unwrap().1.trim().to_owned();
            }
            std::thread::sleep(std::time::Duration::from_millis(5));
        };
        top(&mut text);
        text.query = "x^1234".into();
        assert_eq!(top(&mut text), "+ x^12349");
        text.seek(-1);
        assert_eq!((top(&mut text).as_str(), text.place.top > 65_535), ("+ x^1234", true));
        text.place.scroll(i128::from(u64::MAX));
        text.settle(3);
        assert_eq!(top(&mut text), "+ x^2");
    }
}

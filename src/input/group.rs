//! The names of groups: Cartan's letters, matrix groups, products and central quotients.

use super::fault::{Parsed, Span, excerpt, fault, nearest};
use super::glyph::{BREAK, Glyph, ORNAMENT, glyphs};
use super::quotient::{Named, too_large};
use super::token::too_deep;
use crate::input::limits::{LEVEL, NAME_BYTES, NESTING, RANK};
use crate::lie::{Factor, Family, Group};

const EXAMPLES: &str = "write a name such as A2, SU(3), Spin(5), Sp(4), G2 or A1xG2";
const TIMES: &str = "x*+⊕";

/// What the name of a group says.
pub(super) struct GroupName {
    pub group: Group,
    /// As in `SU(3)_2`.
    pub level: Option<i64>,
    /// Whether it has a plain `so`, which is taken as the group.
    pub may_be_algebra: bool,
}

pub(super) fn name(text: &str) -> Parsed<GroupName> {
    if text.len() > NAME_BYTES {
        let message = format!("this name has more than {NAME_BYTES} bytes, which is the limit");
        return fault(0..text.len(), message);
    }
    let mut glyphs = glyphs(text)?;
    keep_grouping(&mut glyphs);
    let parser = |are_algebras| Parser { text, glyphs: &glyphs, are_algebras, ..Parser::default() };
    let (mut parser, with_level) = (parser(false), parser(true));
    let mut named = parser.product(0)?;
    if parser.level.is_some() {
        parser = with_level;
        named = parser.product(0)?;
    }
    match parser.peek() {
        None if parser.level.is_some() && !named.has_level => fault(
            0..text.len(),
            "all factors have one level; give it to each, or to the bracketed product",
        ),
        None => {
            let Parser { level, may_be_algebra, .. } = parser;
            Ok(GroupName { group: named.into_group(), level, may_be_algebra })
        }
        Some(c) if c.is_ascii_alphabetic() || c == '(' || c == ',' => {
            fault(parser.rest(), "one group is wanted here; write a product with x, as in A1xG2")
        }
        Some(_) => {
            let typed = excerpt(&text[parser.rest()]);
            fault(parser.rest(), format!("`{typed}` is no part of a group's name; {EXAMPLES}"))
        }
    }
}

/// Braces are decoration, unless they hold a product or a quotient together.
fn keep_grouping(glyphs: &mut [Glyph]) {
    let mut open = Vec::new();
    for i in 0..glyphs.len() {
        if glyphs[i].0 == '{' {
            open.push(i);
        } else if glyphs[i].0 == '}'
            && let Some(start) = open.pop()
            && let [_, inner @ .., _] = &glyphs[start + 1..i]
            && inner.iter().any(|glyph| TIMES.contains(glyph.0) || glyph.0 == '/')
        {
            (glyphs[start].0, glyphs[i].0) = ('(', ')');
        }
    }
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    glyphs: &'a [Glyph],
    next: usize,
    /// Whether every name is that of a Lie algebra, as it is beside a level.
    are_algebras: bool,
    level: Option<i64>,
    may_be_algebra: bool,
}

impl Parser<'_> {
    /// The next character that is more than decoration.
    fn peek(&mut self) -> Option<char> {
        loop {
            match self.glyphs.get(self.next)?.0 {
                ' ' | '\n' | '_' | '{' | '}' | BREAK | ORNAMENT => self.next += 1,
                '[' => return Some('('),
                ']' => return Some(')'),
                c => return Some(c),
            }
        }
    }

    fn take(&mut self, any_of: &str) -> bool {
        let found = self.peek().is_some_and(|c| any_of.contains(c));
        self.next += usize::from(found);
        found
    }

    fn run(&mut self, wanted: fn(&char) -> bool) -> String {
        self.peek();
        let run: String = self.glyphs[self.next..].iter().map(|g| g.0).take_while(wanted).collect();
        self.next += run.len();
        run
    }

    fn rest(&mut self) -> Span {
        self.peek();
        self.glyphs.get(self.next).map_or(self.text.len(), |g| g.1.start)..self.text.len()
    }

    fn since(&self, start: usize) -> Span {
        let end = self.next.checked_sub(1).map_or(0, |last| self.glyphs[last].1.end);
        start..start + self.text[start..end.max(start)].trim_end().len()
    }

    fn close(&mut self, start: usize) -> Parsed<()> {
        if self.take(")") {
            return Ok(());
        }
        let span = start..self.text.len();
        fault(span, format!("a closing bracket is missing, or misplaced; {EXAMPLES}"))
    }

    fn product(&mut self, depth: usize) -> Parsed<Named> {
        let start = self.rest().start;
        let mut product = self.power(depth)?;
        loop {
            if self.take(TIMES) {
                let factor = self.power(depth)?;
                product = product.times(factor, &self.since(start))?;
            } else if self.take("/") {
                let order = self.subgroup(start)?;
                product = product.over(order, &self.since(start))?;
            } else {
                return Ok(product);
            }
        }
    }

    /// The order of `Z2`, or `None` for the whole centre `Z`.
    fn subgroup(&mut self, start: usize) -> Parsed<Option<usize>> {
        let bracketed = self.take("(");
        if !self.take("z") && !self.skip(&["m", "u"]) {
            let message = "a group is divided by a cyclic central subgroup, as in SU(4)/Z2, \
                           or by its whole centre, as in Spin(8)/Z";
            return fault(start..self.text.len(), message);
        }
        let order = self.index(start)?;
        if bracketed {
            self.close(start)?;
        }
        Ok(order)
    }

    fn power(&mut self, depth: usize) -> Parsed<Named> {
        let start = self.rest().start;
        let mut base = if self.take("(") {
            if depth == NESTING {
                return fault(self.since(start), too_deep());
            }
            let inner = self.product(depth + 1)?;
            self.close(start).map(|()| inner)?
        } else {
            self.simple(start)?
        };
        base.has_level |= self.level(start)?;
        if !self.take("^") {
            return Ok(base);
        }
        let raised = self.glyphs[self.next - 1].1.start;
        let (count, span) = (self.index(start)?, self.since(start));
        // Kac writes A2^(1) for an affine algebra.
        let is_affine = self.text[raised..span.end].contains(['(', '[']);
        let Some(count @ 1..) = count.filter(|_| !is_affine) else {
            return fault(span, "a power counts equal factors, as in SU(2)^3");
        };
        (1..count).try_fold(base.clone(), |power, _| power.times(base.clone(), &span))
    }

    /// Takes a subscript that follows a whole name, and tells whether there was one.
    fn level(&mut self, start: usize) -> Parsed<bool> {
        let is_digit = self.peek().is_some_and(|c| c.is_ascii_digit());
        let skipped = self.glyphs[..self.next].iter().rev().map(|glyph| glyph.0);
        if !is_digit
            || !skipped.take_while(|&c| matches!(c, ' ' | '_' | '{' | BREAK)).any(|c| c == '_')
        {
            return Ok(false);
        }
        let level = self.run(char::is_ascii_digit).parse().ok();
        let message = match level.filter(|&level| level <= LEVEL) {
            None => format!("the level is above {LEVEL}, which is the limit"),
            Some(level) if *self.level.get_or_insert(level) == level => return Ok(true),
            Some(_) => "all factors have one level; for different levels, ask for the factors one \
             by one and multiply"
                .into(),
        };
        fault(self.since(start), message)
    }

    /// Whether the word that starts here is set in Fraktur, as the names of Lie algebras are.
    fn is_fraktur(&self, start: usize) -> bool {
        let (before, word) = self.text.split_at(start);
        before.trim_end_matches(['{', ' ']).ends_with("frak")
            || word
                .starts_with(|c| matches!(c, '\u{1d504}'..='\u{1d537}' | '\u{1d56c}'..='\u{1d59f}'))
    }

    /// The number in `A2`, `SU(3)`, `SL(3,C)` or `sl_3(C)`.
    fn index(&mut self, start: usize) -> Parsed<Option<usize>> {
        self.take(",");
        let bracketed = self.take("(");
        let digits = self.run(char::is_ascii_digit);
        if bracketed {
            self.skip(&[",", "c"]);
            self.close(start)?;
        }
        self.skip(&["(", "c", ")"]);
        Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
    }

    /// Takes all of `sequence`, or nothing.
    fn skip(&mut self, sequence: &[&str]) -> bool {
        let before = self.next;
        if !sequence.iter().all(|c| self.take(c)) {
            self.next = before;
        }
        self.next > before
    }

    fn simple(&mut self, start: usize) -> Parsed<Named> {
        let mut word = self.run(char::is_ascii_lowercase);
        if matches!(&*word, "so" | "o") && (self.are_algebras || self.is_fraktur(start)) {
            word = "spin".into();
        }
        self.may_be_algebra |= word == "so" && self.text[start..].starts_with("so");
        if word.is_empty() {
            let span = if start < self.text.len() { self.rest() } else { 0..start };
            return fault(span, format!("the name of a group is missing; {EXAMPLES}"));
        }
        let (index, span) = (self.index(start)?, self.since(start));
        match index {
            Some(n) if n > 2 * RANK + 1 => Err(too_large(&span)),
            Some(n) => match named(&word, n) {
                Ok(named) if named.rank() > RANK => Err(too_large(&span)),
                outcome => outcome.or_else(|message| fault(span, message)),
            },
            None => {
                let typed = excerpt(&self.text[span.clone()]);
                fault(span, format!("`{typed}` lacks a rank or a size; {EXAMPLES}"))
            }
        }
    }
}

fn named(word: &str, n: usize) -> Result<Named, String> {
    use Family::*;
    let shown = excerpt(word).to_uppercase();
    let simple = |family, rank| Factor::new(family, rank).map(Named::from);
    let degenerate = |name: &str, least: usize| {
        format!("{name}({n}) is not semisimple; the smallest such group is {name}({least})")
    };
    let unitary = || simple(A, n.saturating_sub(1)).ok_or_else(|| degenerate("SU", 2));
    let spin =
        |name| simple(if n % 2 == 1 { B } else { D }, n / 2).ok_or_else(|| degenerate(name, 3));
    let symplectic = |name| match n % 2 {
        0 => simple(C, n / 2).ok_or_else(|| degenerate(name, 2)),
        _ => Err(format!(
            "{name}({n}) is ambiguous: the number is the size of the matrices here, which is even; \
             for type C{n}, which some write {name}({n}), write {name}({})",
            2 * n
        )),
    };
    let letter = |family, ranks: &str| {
        simple(family, n).ok_or_else(|| format!("there is no {shown}{n}; type {shown} has {ranks}"))
    };
    match word {
        "a" => letter(A, "the ranks from 1 on"),
        "b" => letter(B, "the ranks from 1 on"),
        "c" => letter(C, "the ranks from 1 on"),
        "d" => letter(D, "the ranks from 2 on"),
        "e" => letter(E, "only E6, E7 and E8"),
        "f" => letter(F, "only F4"),
        "g" => letter(G, "only G2"),
        "su" | "sl" => unitary(),
        "psu" | "pu" | "psl" | "pgl" => Ok(unitary()?.adjoint(format!("PSU({n})"))),
        "spin" => spin("Spin"),
        "so" | "pso" if n % 2 == 1 => Ok(spin("SO")?.adjoint(format!("SO({n})"))),
        "so" => Ok(spin("SO")?.orthogonal()),
        "pso" => Ok(spin("PSO")?.adjoint(format!("PSO({n})"))),
        "sp" | "usp" => symplectic("Sp"),
        "psp" => Ok(symplectic("PSp")?.adjoint(format!("PSp({n})"))),
        "u" | "gl" if n < 2 => {
            Err(format!("{shown}({n}) has no roots; the smallest such group is {shown}(2)"))
        }
        "u" | "gl" => Ok(unitary()?.with_circle()),
        "o" | "pin" => {
            Err(format!("that group is not connected; did you mean Spin({n}) or SO({n})?"))
        }
        _ => {
            let known = ["SU", "Spin", "Sp", "SO", "PSU", "PSO", "PSp"];
            let meant = nearest(word, known).filter(|_| word.len() > 1);
            let remedy = meant.map_or(EXAMPLES.into(), |name| format!("did you mean {name}({n})?"));
            Err(format!("`{shown}` is no family of compact groups; {remedy}"))
        }
    }
}

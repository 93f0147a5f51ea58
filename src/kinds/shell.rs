//! The command line that asks for a problem.

use std::borrow::Cow;

use super::spec;
use crate::input::written::plain;
use crate::problem::{Contents, Draft, Problem};

/// One line, quoted for a POSIX shell. Fields that the kind has no use for are left out.
pub(crate) fn command_line(draft: &Draft) -> String {
    let draft = &on_one_line(draft);
    let mut words = vec!["topes".to_owned(), draft.kind.name().to_owned()];
    for option in draft.given().filter_map(|field| spec(draft.kind).option(field)) {
        let (flag, contents) = (option.field.flag(), draft.get(option.field));
        words.extend(flag.clone().filter(|_| matches!(contents, Contents::Flag(_))));
        for value in quoted(contents.texts()) {
            words.extend(flag.clone().into_iter().chain([value]));
        }
    }
    words.join(" ")
}

/// A line break can part two vectors where a space parts two numbers. So a problem that has one is
/// written as it was understood. If it is not understood, the break must not become a space.
fn on_one_line(draft: &Draft) -> Cow<'_, Draft> {
    let mut texts = draft.given().flat_map(|field| draft.get(field).texts());
    match texts.any(|text| text.trim().contains(is_break)).then(|| Problem::read(draft)) {
        Some(Ok(problem)) => Cow::Owned(Draft { coords: draft.coords.clone(), ..problem.draft() }),
        _ => Cow::Borrowed(draft),
    }
}

fn is_break(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn quoted(values: &[String]) -> impl Iterator<Item = String> {
    values.iter().filter(|value| !value.trim().is_empty()).map(|value| {
        let words = value.trim().split(|c: char| c.is_whitespace() && !is_break(c));
        let text = plain(&words.filter(|x| !x.is_empty()).collect::<Vec<_>>().join(" "));
        let bare = |c: char| c.is_ascii_alphanumeric() || "+-./,=_".contains(c);
        if text.chars().all(bare) && !text.starts_with('=') {
            return text;
        }
        format!("'{}'", text.replace('\'', r"'\''"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_on_separate_lines_stay_separate() {
        let mut draft = Draft { kind: crate::kinds::ARRANGEMENT, ..Draft::default() };
        (draft.forms, draft.lattice) = ("1 0\r\n0 1\n1 1\n".into(), "2 0\n0 1".into());
        let line = command_line(&draft).replace("; ", ";").replace(", ", ",");
        assert!(line.contains("--forms '1,0;0,1;1,1'") && line.contains("'2,0;0,1'"), "{line}");
        (draft.forms, draft.lattice) = ("1 0\n1".into(), String::new());
        assert!(!command_line(&draft).contains("1 0 1"));
    }

    #[test]
    fn a_value_is_quoted_as_a_whole() {
        for marking in ["1/2^8", r"\frac12", "w1 x6", "1/3!", "1/(1+2)", "½"] {
            let line = command_line(&Draft { markings: vec![marking.into()], ..Draft::default() });
            assert_eq!(line, format!("topes volume --marking '{marking}'"));
        }
    }

    #[test]
    fn a_shell_reads_back_each_field_as_one_word() {
        let markings = ["-1/4,1/3", "$(rm x); 'a' `b`"].map(String::from).into();
        let (group, level) = ("SU(3)".into(), "ignored".into());
        let draft = Draft { group, level, markings, check: true, ..Draft::default() };
        let words = shlex::split(&command_line(&draft)).unwrap();
        let marked = ["--marking", "-1/4,1/3", "--marking", "$(rm x); 'a' `b`"];
        assert_eq!(words, [&["topes", "volume", "SU(3)"], &marked[..], &["--check"]].concat());
    }
}

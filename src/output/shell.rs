//! The command line that asks for a problem.

use crate::kinds::spec;
use crate::problem::{Contents, Draft};

/// One line, quoted for a POSIX shell. Fields that the kind has no use for are left out.
pub(crate) fn command_line(draft: &Draft) -> String {
    let mut words = vec!["topes".to_owned(), draft.kind.name().to_owned()];
    for option in draft.given().filter_map(|field| spec(draft.kind).option(field)) {
        let flag = (!option.flag.is_empty()).then(|| format!("--{}", option.flag));
        match draft.get(option.field) {
            Contents::Flag(_) => words.extend(flag),
            other => words.extend(
                quoted(other.texts()).flat_map(|value| flag.clone().into_iter().chain([value])),
            ),
        }
    }
    words.join(" ")
}

fn quoted(values: &[String]) -> impl Iterator<Item = String> {
    values.iter().filter(|value| !value.trim().is_empty()).map(|value| {
        let text = super::plain(&value.split_whitespace().collect::<Vec<_>>().join(" "));
        // `shlex` would quote a comma or an equals sign, to which no shell gives a meaning here.
        let bare = |c: char| c.is_ascii_alphanumeric() || "+-./,=_".contains(c);
        if text.chars().all(bare) && !text.starts_with('=') {
            return text;
        }
        shlex::try_quote(&text).expect("no NUL is left in plain text").into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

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

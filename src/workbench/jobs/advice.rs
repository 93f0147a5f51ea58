//! Advice from below names the command line's flags. The workbench names its fields instead.

use crate::error::Error;
use crate::problem::{Field, Takes};

/// `Use --approximate --digits 15` becomes `Use Approx. = yes and Digits = 15`. A clause about a
/// flag that is no field goes.
fn reworded(text: &str) -> String {
    let field = |word: &str| {
        let flag = word.trim_end_matches(|c: char| !c.is_alphanumeric());
        let field = Field::ALL.iter().find(|field| field.flag().as_deref() == Some(flag));
        field.map(|field| (field.parameter(), word[flag.len()..].to_owned()))
    };
    let is_flag =
        |word: &str| word.strip_prefix("--").is_some_and(|w| w.starts_with(char::is_alphabetic));
    let clause = |(i, clause): (usize, &str)| {
        let (mut words, mut said, mut after_field) =
            (clause.split(' ').peekable(), Vec::new(), false);
        while let Some(word) = words.next() {
            let Some((parameter, rest)) = field(word) else {
                if is_flag(word) && i > 0 {
                    return None;
                }
                said.push(word.to_owned());
                after_field = false;
                continue;
            };
            said.extend(after_field.then(|| "and".into()));
            let value = match parameter.takes {
                Takes::Nothing => Some("yes"),
                _ if !rest.is_empty() => None,
                Takes::Word(known) => words.next_if(|w| known.iter().any(|k| w.starts_with(k))),
                _ => words.next_if(|word| word.starts_with(char::is_numeric)),
            };
            let value = value.map_or(String::new(), |value| format!(" = {value}"));
            said.push(format!("{}{value}{rest}", parameter.label));
            after_field = true;
        }
        Some(said.join(" "))
    };
    text.split(", ").enumerate().filter_map(clause).collect::<Vec<_>>().join(", ")
}

pub(crate) fn in_own_words(mut error: Error) -> Error {
    match &mut error {
        Error::Limit(text) | Error::NoAnswer(text) => *text = reworded(text),
        Error::Input(fault) => fault.message = reworded(&fault.message),
        _ => {}
    }
    error
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_become_fields() {
        let cases = [
            (
                "Use --approximate --digits 15 (about 2 ms), or raise --time-limit",
                "Use Approx. = yes and Digits = 15 (about 2 ms), or raise Max time",
            ),
            (
                "Lower the rank, cut the job with --shard, or raise --memory-limit.",
                "Lower the rank, or raise Max RAM.",
            ),
            ("did you mean --coords ambient?", "did you mean Coords = ambient?"),
            ("1, --2 is no point", "1, --2 is no point"),
        ];
        for (flags, fields) in cases {
            assert_eq!(reworded(flags), fields);
        }
    }
}

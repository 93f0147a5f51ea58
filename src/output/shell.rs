//! The command line that asks for a problem.

use crate::problem::read::fields::KINDS;
use crate::problem::{Draft, Kind};

/// One line, quoted for a POSIX shell. Fields that the kind has no use for are left out.
pub(crate) fn command_line(draft: &Draft) -> String {
    use Kind::*;
    let one = std::slice::from_ref;
    let operands = match draft.kind {
        Mzv => &[],
        Table => &draft.groups[..],
        _ => one(&draft.group),
    };
    let all = &[draft.kind][..];
    let options: [(&str, &[String], &[Kind]); 18] = [
        ("--forms", one(&draft.forms), &[Series]),
        ("--genus", one(&draft.genus), &[Volume, Verlinde, Table]),
        ("--level", one(&draft.level), &[Verlinde]),
        ("--weight", &draft.weights, &[Verlinde]),
        ("--depth", one(&draft.depth), &[Mzv]),
        ("--exponent", one(&draft.exponent), &[Mzv]),
        ("--exponents", one(&draft.exponents), &[Series, Zeta]),
        ("--coords", one(&draft.coords), &[Volume, Series, Zeta]),
        ("--lattice", one(&draft.lattice), &[Series, Zeta]),
        ("--numerator", one(&draft.numerator), &[Series]),
        ("--marking", &draft.markings, &[Volume]),
        ("--at", one(&draft.at), &[Series]),
        ("--jump-to", one(&draft.jump_to), &[Volume, Series]),
        ("--basis", one(&draft.basis), &[Volume, Series, Zeta, Table]),
        ("--method", one(&draft.method), &[Volume, Series, Zeta, Table]),
        ("--digits", one(&draft.digits), all),
        ("--time-limit", one(&draft.time_limit), all),
        ("--memory-limit", one(&draft.memory_limit), all),
    ];
    let flags: [(&str, bool, &[Kind]); 5] = [
        ("--polynomial", draft.polynomial, &[Volume, Series, Verlinde]),
        ("--step", draft.step, &[Series]),
        ("--contributions", draft.contributions, &[Volume, Series, Zeta]),
        ("--approximate", draft.approximate, all),
        ("--check", draft.check, all),
    ];
    let mut words = vec!["topes".to_owned(), subcommand(draft.kind).to_owned()];
    words.extend(quoted(operands));
    for (option, values, _) in options.iter().filter(|option| option.2.contains(&draft.kind)) {
        words.extend(quoted(values).flat_map(|value| [(*option).to_owned(), value]));
    }
    let raised = flags.iter().filter(|(_, set, kinds)| *set && kinds.contains(&draft.kind));
    words.extend(raised.map(|flag| flag.0.to_owned()));
    words.join(" ")
}

pub(super) fn subcommand(kind: Kind) -> &'static str {
    KINDS.iter().find(|named| named.1 == kind).expect("every kind has a name").0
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

//! The one dialog for what few need: further fields, the settings and the limits.

use crate::error::Error;
use crate::kinds::spec;
use crate::lie::Coords;
use crate::problem::{Contents, Draft, Field, Parameter, Problem, Role, Takes, rough_time};
use crate::progress::Progress;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::{Dialog, Item, Purpose, Remark};
use crate::workbench::widgets::Tone;

/// The options that the workbench offers for a draft, in its form or in the dialog.
pub(crate) fn offered(draft: &Draft) -> impl Iterator<Item = Parameter> {
    let spec = spec(draft.kind);
    let lacks = spec.variants[spec.variant(draft)].lacks;
    // What such a flag adds is shown unasked.
    let is_unasked = |p: &Parameter| {
        p.role == Role::Addition && p.takes == Takes::Nothing || p.field == Field::Explain
    };
    let is_given = |p: &Parameter| p.role < Role::Setting && !draft.get(p.field).is_empty();
    spec.options().filter(move |p| !is_unasked(p) && (!lacks.contains(&p.field) || is_given(p)))
}

pub(crate) fn text(draft: &Draft, field: Field) -> String {
    match draft.get(field) {
        Contents::Flag(true) => "yes".into(),
        contents => contents.texts().join(" "),
    }
}

/// What an empty field stands for.
pub(crate) fn placeholder(parameter: Parameter) -> &'static str {
    match parameter.default {
        "" if parameter.takes == Takes::Nothing => "no",
        "" => "none",
        default => default,
    }
}

/// The draft with another text in a field. The error is what is wrong with that.
fn with(desk: &Desk, field: Field, text: &str) -> Result<Draft, String> {
    let mut draft = desk.draft.clone();
    if field == Field::Coords {
        if let Some(fault) = &desk.fault {
            return Err(format!("The points cannot be rewritten yet: {fault}"));
        }
        let named = Coords::ALL.into_iter().find(|coords| coords.name() == text);
        draft.convert_points(named.unwrap_or_default());
    } else {
        draft.clear(field);
    }
    if !text.is_empty() {
        draft.put(field, text);
    }
    match desk.read(&draft) {
        Err(Error::Input(fault)) if fault.field == field.name() || desk.fault.is_none() => {
            Err(fault.message)
        }
        _ => Ok(draft),
    }
}

pub(crate) fn set(desk: &mut Desk, field: Field, text: &str) -> Result<(), String> {
    desk.change(with(desk, field, text)?);
    if field == Field::Coords && !desk.draft.numerator.is_empty() {
        desk.say(Tone::Warning, "The numerator's z1, z2, … now mean the new coordinates.");
    }
    Ok(())
}

/// The words that an option takes here. The empty word is the default. An option that takes any
/// text has none.
pub(crate) fn choices(desk: &Desk, parameter: Parameter) -> Vec<&'static str> {
    let words = match parameter.takes {
        _ if parameter.field == Field::Method => &spec(desk.draft.kind).methods()[..],
        Takes::Word(words) => words,
        Takes::Nothing => &["yes"],
        _ => return Vec::new(),
    };
    let fits =
        |word: &&str| *word != parameter.default && with(desk, parameter.field, word).is_ok();
    [""].into_iter().chain(words.iter().copied().filter(fits)).collect()
}

/// Asks for the value of one option.
pub(crate) fn editor(desk: &Desk, parameter: Parameter) -> Dialog {
    let (field, choices) = (parameter.field, choices(desk, parameter));
    let now = text(&desk.draft, field);
    if choices.is_empty() {
        let dialog = Dialog::query(parameter.label, parameter.help, &now);
        return dialog.accepting(move |desk, text| set(desk, field, text.trim()));
    }
    let chosen = choices.iter().position(|own| own.eq_ignore_ascii_case(now.trim()));
    let item = |word: &'static str| {
        Item::new(if word.is_empty() { placeholder(parameter) } else { word }, "", move |desk| {
            set(desk, field, word).unwrap_or_else(|fault| desk.say(Tone::Fault, fault));
        })
    };
    let dialog = Dialog::new(parameter.label, Purpose::Pick).saying(Tone::Quiet, parameter.help);
    let dialog = dialog.listing(choices.iter().copied().map(item).collect(), chosen.unwrap_or(0));
    match desk.problem.as_ref().ok().filter(|_| field == Field::Method) {
        Some(problem) => {
            let problem = problem.with(problem.request.bare());
            dialog.remarking(move |progress| {
                let all = || choices.iter().map(|own| estimate(&problem, own, progress)).collect();
                progress.planning_within(problem.request.allowance(), all)
            })
        }
        None => dialog,
    }
}

/// What the value would take by this method, and a line on its route or on why it has none.
fn estimate(problem: &Problem, method: &str, progress: &Progress) -> Result<Remark, Error> {
    Ok(match problem.by_method(problem.spec().method(method)?, progress)? {
        Ok(task) => {
            let said = task.route.map(|route| {
                let precision = if route.exact { "Exact" } else { "Proven digits" };
                format!("{precision}, by {} (the route {}).", route.phrase, route.name)
            });
            (rough_time(task.cost.seconds()), said.unwrap_or_default())
        }
        Err(reason) => ("does not apply".into(), reason),
    })
}

pub(crate) fn list(desk: &Desk) -> Dialog {
    let filled = desk.filled(&desk.draft);
    let item = |parameter: Parameter| {
        let value = text(&filled, parameter.field);
        let value = if value.is_empty() { placeholder(parameter) } else { &value };
        let item =
            Item::new(parameter.label, value, move |desk| desk.open(editor(desk, parameter)));
        item.noting(parameter.help.into())
    };
    let items = offered(&desk.draft).filter(|parameter| parameter.role > Role::Main).map(item);
    Dialog::new("Options", Purpose::Pick).listing(items.collect(), 0)
}

//! What each subcommand does.

use std::io::{self, BufWriter, Write};

use super::arguments::{Arguments, Common, Job, Task};
use super::draft::{all_given, set};
use super::failure::{Failure, Outcome};
use super::watch::Watch;
use crate::output::{Sheet, Style};
use crate::problem::facts::Facts;
use crate::problem::{Draft, Kind, Problem, read, solve};
use crate::progress::Progress;

pub(super) fn run(arguments: Arguments) -> Outcome {
    let Arguments { task, common, .. } = arguments;
    let mut draft = Draft::default();
    let job = match task {
        Some(Task::Volume { group, genus, markings, shape, job }) => {
            draft = Draft { group, genus, markings, ..draft };
            shape.apply(&mut draft)?;
            job
        }
        Some(Task::Series { source, exponents, at, lattice, numerator, shape, job }) => {
            draft = source.draft()?;
            set(&mut draft.exponents, "--exponents", &exponents)?;
            set(&mut draft.at, "--at", &at)?;
            set(&mut draft.lattice, "--lattice", &lattice)?;
            set(&mut draft.numerator, "--numerator", &numerator)?;
            shape.apply(&mut draft)?;
            job
        }
        Some(Task::Zeta { group, exponents, lattice, job }) => {
            draft = Draft { kind: Kind::Zeta, group, exponents, ..draft };
            set(&mut draft.lattice, "--lattice", &lattice)?;
            job
        }
        Some(Task::Mzv { depth, exponent, job }) => {
            draft = Draft { kind: Kind::Mzv, depth, exponent, ..draft };
            job
        }
        Some(Task::Verlinde { group, genus, level, weights, polynomial, job }) => {
            draft =
                Draft { kind: Kind::Verlinde, group, genus, level, weights, polynomial, ..draft };
            job
        }
        Some(Task::Table { groups, genus, job }) => {
            draft = Draft { kind: Kind::Table, groups, ..draft };
            set(&mut draft.genus, "--genus", &genus)?;
            job
        }
        Some(Task::Group { group }) => {
            let facts = Facts::of(read::group(&group)?);
            return print(Sheet::of_group(&facts, 15, false), &common);
        }
        _ => return Err(Failure::Failed("this command is not connected".into())),
    };
    job.apply(&mut draft)?;
    common.apply(&mut draft)?;
    let problem = Problem::read(&draft)?;
    if let Some(threads) = common.threads.as_ref().and_then(|text| text.parse().ok()) {
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
    }
    let work = move |progress: &Progress| solve(&problem, progress);
    let answer = Watch::install()?.run(&Progress::new(), work, |_| None)??;
    print(Sheet::of_answer(&answer), &common)
}

fn print(sheet: Sheet, common: &Common) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    common.format.unwrap_or_default().write(sheet, Style::default(), &mut out)?;
    Ok(out.flush()?)
}

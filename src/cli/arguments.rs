//! The grammar of the command line. Values stay text here: `Problem::read` gives them meaning.

use std::path::PathBuf;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Args, Command, CommandFactory, Parser, Subcommand};

use super::examples;
use crate::output::Format;

/// Exact multiple Bernoulli series, volumes of moduli spaces, zeta values and Verlinde numbers.
#[derive(Parser)]
#[command(name = "topes", version, max_term_width = 100)]
#[command(override_usage = "topes [FILE.toml]   (the workbench)\n       topes COMMAND [OPTIONS]")]
pub(super) struct Arguments {
    /// A saved session to open in the workbench
    #[arg(value_name = "FILE.toml")]
    pub file: Option<PathBuf>,
    #[command(subcommand)]
    pub task: Option<Task>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub(super) enum Task {
    #[command(flatten)]
    Posed(Posed),
    /// A diagonal basis, printed as it is found
    Bases {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        keep: Keep,
    },
    /// A group's Dynkin diagram, roots, invariants and Riemannian volume
    Group {
        /// Such as A2, SU(3), Spin(5), G2 or A1xG2
        group: String,
        #[command(flatten)]
        keep: Keep,
    },
    /// The answer of a saved session's current problem
    Run {
        /// The session
        #[arg(value_name = "FILE.toml")]
        file: PathBuf,
        #[command(flatten)]
        shape: Shape,
        #[command(flatten)]
        job: Job,
    },
    /// The answer from all the shards of one job
    Merge {
        /// The files that --shard wrote, in any order
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Prints a completion script for a shell
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Prints the manual page, in roff
    Man,
}

#[derive(Subcommand)]
pub(super) enum Posed {
    /// The symplectic volume of a moduli space of flat bundles
    Volume {
        /// Such as A2, SU(3), Spin(5), G2 or A1xG2
        group: String,
        /// The genus of the surface
        #[arg(long, value_name = "G")]
        genus: String,
        /// The holonomy around a puncture, such as 1/4,1/3; once for each puncture
        #[arg(long = "marking", value_name = "POINT")]
        markings: Vec<String>,
        #[command(flatten)]
        shape: Shape,
        #[command(flatten)]
        job: Job,
    },
    /// A multiple Bernoulli series, of a root system or of any list of forms
    Series {
        #[command(flatten)]
        source: Source,
        /// One for all (2), by length (long=4,short=2), by root (e1-e2=3,rest=1) or a list
        /// [default: 1]
        #[arg(long, value_name = "LIST")]
        exponents: Option<String>,
        /// The point [default: 0]
        #[arg(long, value_name = "POINT")]
        at: Option<String>,
        /// Generators of the lattice of periods; the sum runs over its dual
        #[arg(long, value_name = "VEC;VEC;…")]
        lattice: Option<String>,
        /// A polynomial in z1, z2, … that multiplies the summand
        #[arg(long, value_name = "POLY")]
        numerator: Option<String>,
        #[command(flatten)]
        shape: Shape,
        #[command(flatten)]
        job: Job,
    },
    /// The zeta value of a root system
    Zeta {
        /// Such as A2, G2, PSU(3) or SO(5)
        group: String,
        /// One for all (2), by length (long=4,short=2), by root (e1-e2=3,rest=2) or a list
        #[arg(long, value_name = "LIST")]
        exponents: String,
        /// Generators of the lattice of periods, in place of the group's
        #[arg(long, value_name = "VEC;VEC;…")]
        lattice: Option<String>,
        #[command(flatten)]
        job: Job,
    },
    /// The multiple zeta value ζ(2k, …, 2k)
    Mzv {
        /// The number of arguments
        #[arg(long, value_name = "R")]
        depth: String,
        /// The even exponent
        #[arg(long, value_name = "2K")]
        exponent: String,
        #[command(flatten)]
        job: Job,
    },
    /// The Verlinde number: the dimension of a space of conformal blocks
    Verlinde {
        /// Such as A2, SU(3), Spin(5) or G2
        group: String,
        /// The genus of the surface
        #[arg(long, value_name = "G")]
        genus: String,
        /// The level, not shifted by the dual Coxeter number
        #[arg(long, value_name = "L")]
        level: String,
        /// A weight by its Dynkin labels, such as 1,0; once for each puncture
        #[arg(long = "weight", value_name = "LABELS")]
        weights: Vec<String>,
        /// Adds the quasi-polynomial in k for level kL and weights kλ
        #[arg(long)]
        polynomial: bool,
        #[command(flatten)]
        job: Job,
    },
    /// Volumes for several groups and genera
    Table {
        /// With none, the 66 rows of the paper's two tables
        #[arg(value_name = "GROUP")]
        groups: Vec<String>,
        /// A genus or a range, such as 2..10
        #[arg(long, value_name = "RANGE")]
        genus: Option<String>,
        #[command(flatten)]
        job: Job,
    },
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct Source {
    /// Such as A2, SU(3), PSU(3) or G2; the forms are its positive coroots
    pub group: Option<String>,
    /// Any rational vectors in place of a group, such as '1,0;0,1;1,1'
    #[arg(long, value_name = "VEC;VEC;…")]
    pub forms: Option<String>,
}

// What can be asked of a function of a point.
#[derive(Args, Default)]
pub(super) struct Shape {
    /// Adds the polynomial on the tope of the point, or the chamber of the markings
    #[arg(long)]
    pub polynomial: bool,
    /// Adds the step polynomial of a series, which holds on every tope
    #[arg(long)]
    pub step: bool,
    /// Adds the jump of the polynomial when the point, or the first marking, moves here
    #[arg(long, value_name = "POINT")]
    pub jump_to: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "The computation")]
pub(super) struct Job {
    /// Adds each ordered basis with its exact residue
    #[arg(long)]
    pub contributions: bool,
    /// The engine: auto, residue or summation [default: auto, the cheaper one]
    #[arg(long, value_name = "ENGINE")]
    pub method: Option<String>,
    /// Computes only the decimal, with every printed digit proven
    #[arg(long)]
    pub approximate: bool,
    /// Computes the answer again by an independent method
    #[arg(long)]
    pub check: bool,
    /// Also draws the answer around the point, into this file
    #[arg(long, value_name = "FILE", conflicts_with = "open")]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub keep: Keep,
    /// Computes share I of N, for `topes merge`
    #[arg(long, value_name = "I/N", requires = "out", conflicts_with_all = ["svg", "open"])]
    pub shard: Option<String>,
    /// Where --shard writes its share
    #[arg(long, value_name = "FILE", requires = "shard")]
    pub out: Option<PathBuf>,
    /// Where a long job keeps its finished work [default: in the user's state folder]
    #[arg(long, value_name = "FILE", conflicts_with = "open")]
    pub checkpoint: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Keep {
    /// Also writes the problem as a session, or adds it to the session in this file
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// Opens the problem in the workbench
    #[arg(long)]
    pub open: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Every command")]
pub(super) struct Common {
    /// The output [default: text]
    #[arg(long, global = true, ignore_case = true, value_parser = formats())]
    pub format: Option<Format>,
    /// Significant digits of the decimal [default: 15]
    #[arg(long, global = true, value_name = "N")]
    pub digits: Option<String>,
    /// How points are written: coroot, ambient or alcove [default: coroot]
    #[arg(long, global = true, value_name = "KIND")]
    pub coords: Option<String>,
    /// The diagonal basis: flag, permutation or nbc; no value depends on it
    #[arg(long, global = true, value_name = "KIND")]
    pub basis: Option<String>,
    /// Worker threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<String>,
    /// Refuses a job estimated to take longer, such as 90s [default: 24h]
    #[arg(long, global = true, value_name = "TIME")]
    pub time_limit: Option<String>,
    /// Refuses a job estimated to need more, such as 4GB [default: half of the memory]
    #[arg(long, global = true, value_name = "SIZE")]
    pub memory_limit: Option<String>,
    /// Reads this configuration in place of the user's
    #[arg(long, global = true, value_name = "FILE", conflicts_with = "no_config")]
    pub config: Option<PathBuf>,
    /// Reads no configuration
    #[arg(long, global = true)]
    pub no_config: bool,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let value = |format: Format| PossibleValue::new(format.name()).alias(format.extension());
    clap::builder::PossibleValuesParser::new(Format::ALL.map(value)).try_map(|name| name.parse())
}

/// The whole grammar, with examples, and with values that may start with a minus sign.
pub(super) fn grammar() -> Command {
    let finish = |command: Command| {
        let help = examples::help(command.get_name());
        command.after_help(help).mut_args(|option| {
            let is_value = !option.is_positional() && option.get_action().takes_values();
            // A file name is not mathematics: `--save --open` has only lost its value.
            let is_file = option.get_value_names().is_some_and(|names| names[0] == "FILE");
            option.allow_hyphen_values(is_value && !is_file)
        })
    };
    finish(Arguments::command()).mut_subcommands(finish)
}

#[cfg(test)]
#[test]
fn the_grammar_is_consistent() {
    grammar().debug_assert();
}

//! The configuration, with the options of every command laid over it.

use std::io::{self, BufWriter, IsTerminal, Write};

use super::arguments::Arguments;
use super::failure::{Failure, Outcome};
use super::warn;
use crate::input::limits::THREADS;
use crate::output::{Format, Sheet, Style};
use crate::store::Config;
use crate::workbench::Abilities;

/// That of a main thread. A pool's threads get a quarter of it unless they ask.
const STACK_BYTES: usize = 8 << 20;
/// Longer lines are hard to read, however wide the terminal.
const WIDEST_LINE: usize = 120;

pub(super) struct Settings {
    pub arguments: Arguments,
    pub config: Config,
    format: Format,
}

impl Settings {
    pub fn load(arguments: Arguments) -> Outcome<Self> {
        let mut config = match arguments.no_config {
            true => Config::default(),
            false => Config::load(arguments.config.as_deref(), warn)?,
        };
        let configured = config.format.parse().map_err(|message| {
            Failure::Refused(format!("`format` in the configuration: {message}"))
        })?;
        let format = arguments.format.unwrap_or(configured);
        config.format = format.name().into();
        config.ascii |=
            arguments.ascii || (io::stdout().is_terminal() && !Abilities::detect().unicode);
        if let Some(text) = &arguments.threads {
            let count = text.trim().parse().ok().filter(|count| (1..=THREADS).contains(count));
            let wrong = || format!("--threads takes a whole number from 1 to {THREADS}");
            config.threads = Some(count.ok_or_else(|| Failure::Refused(wrong()))?);
        }
        Ok(Self { arguments, config, format })
    }

    pub fn start_threads(&self) -> Outcome {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.config.threads.unwrap_or(0))
            .stack_size(STACK_BYTES)
            // Whoever waits for a job sees that it has gone. Without a handler rayon aborts.
            .panic_handler(drop);
        pool.build_global().map_err(|error| {
            Failure::Failed(format!("cannot start the threads: {error}; try a lower --threads"))
        })
    }

    pub fn print(&self, sheet: Sheet) -> Outcome {
        let mut style = Style { ascii: self.config.ascii, ..Style::default() };
        if io::stdout().is_terminal()
            && let Ok((columns @ 1.., _)) = crossterm::terminal::size()
        {
            style.width = WIDEST_LINE.min(columns.into());
        }
        print_with(|out| self.format.write(sheet, style, out))
    }
}

pub(super) fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

//! The text of a shard: TOML whose second line is a checksum of all that follows.

use std::collections::BTreeSet;

use toml_edit::{ArrayOfTables, DocumentMut, Table, value};

use super::{ShardFile, released};
use crate::input::written::joined;
use crate::progress::{Ledger, Shard, Stage};
use crate::store::error::Flaw;
use crate::store::keys::{Keys, TomlFile, VERSION};
use crate::store::session::problem_table;

/// The first two lines of a file. Blank lines at its end do not count.
pub(in crate::store) fn header(body: &str) -> String {
    let checksum = crc32fast::hash(body.trim_end().as_bytes());
    format!("version = {VERSION}\nchecksum = \"{checksum:08x}\"\n")
}

impl ShardFile {
    pub(in crate::store) fn text(&self) -> String {
        let mut document = DocumentMut::new();
        if let Some(Shard { index, count }) = self.ledger.shard {
            document["shard"] = value(format!("{index}/{count}"));
        }
        document["complete"] = value(self.complete);
        if !self.ledger.routes.is_empty() {
            document["routes"] = value(joined(&self.ledger.routes, " "));
        }
        document["job"] = problem_table(&self.job).into();
        // Words go past TOML's signed integers, so they are kept as text.
        let stage = |(name, stage): (&String, &Stage)| {
            let (finished, sums) = (joined(&stage.finished, " "), joined(&stage.sums, " "));
            Table::from_iter([("name", name.clone()), ("finished", finished), ("sums", sums)])
        };
        document["stage"] = self.ledger.stages.iter().map(stage).collect::<ArrayOfTables>().into();
        let body = document.to_string();
        header(&body) + &body
    }

    pub(in crate::store) fn parse(text: &str) -> Result<Self, Flaw> {
        let head: usize = text.split_inclusive('\n').take(2).map(str::len).sum();
        let (head, body) = text.split_at(head);
        if head != header(body) {
            if head.starts_with("version = ") && head.len() < 100 {
                TomlFile::parse(head.lines().next().unwrap_or(head))?;
            }
            return Err(Flaw::new(match head.contains("checksum") {
                true => {
                    "this shard is damaged, since its checksum does not match; compute it again"
                }
                false => "this is no shard or checkpoint, or its beginning is damaged",
            }));
        }
        let source = TomlFile::parse(text)?;
        let root = source.root();
        let job =
            root.table("job")?.ok_or_else(|| Flaw::new("this shard names no job"))?.draft()?;
        source.refuse_unknown()?;
        let stages = root.tables("stage")?.iter().map(stage).collect::<Result<_, _>>()?;
        let routes = root.text("routes")?.split_whitespace().map(String::from).collect();
        let mut ledger = Ledger { shard: shard(&root)?, routes, stages };
        if ledger.routes.is_empty() {
            ledger.routes = released::routes(&ledger, !job.markings.is_empty());
        }
        Ok(Self { job, ledger, complete: root.flag("complete")?.unwrap_or(false) })
    }
}

fn shard(root: &Keys) -> Result<Option<Shard>, Flaw> {
    let text = root.text("shard")?;
    let wrong = || root.flaw("shard", "`shard` must be I/N, with I from 1 to N");
    (!text.is_empty()).then(|| Shard::read(&text).ok_or_else(wrong)).transpose()
}

fn stage(keys: &Keys) -> Result<(String, Stage), Flaw> {
    let numbers = |key: &str| -> Result<Vec<u64>, Flaw> {
        let wrong = |_| keys.flaw(key, format!("`{key}` must be whole numbers between spaces"));
        keys.text(key)?.split_whitespace().map(|word| word.parse().map_err(wrong)).collect()
    };
    let finished = BTreeSet::from_iter(numbers("finished")?);
    Ok((keys.text("name")?, Stage { finished, sums: numbers("sums")? }))
}

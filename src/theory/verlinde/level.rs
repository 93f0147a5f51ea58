//! The dominant weights of one level: counted, numbered and walked.

use crate::error::{Error, Result};

/// The labels μ ≥ 0 with Σ comark_i · μ_i ≤ level, ordered so that the first label runs fastest.
pub(crate) struct LevelWeights {
    comarks: Vec<i64>,
    level: i64,
    /// `counts[i][m]` is the number of ways to choose the first i + 1 labels within the level m.
    counts: Vec<Vec<u64>>,
}

/// A weight, with the part of the level that it leaves.
pub(crate) struct WeightCursor<'a> {
    comarks: &'a [i64],
    pub labels: Vec<i64>,
    room: i64,
}

impl LevelWeights {
    pub fn new(comarks: &[i64], level: i64) -> Result<Self> {
        let too_many = || Error::Limit("this level has over 2^64 weights; lower it".into());
        let mut counts: Vec<Vec<u64>> = Vec::new();
        for &comark in comarks {
            let mut row = counts.last().cloned().unwrap_or_else(|| vec![1; level as usize + 1]);
            for m in comark as usize..row.len() {
                row[m] = row[m].checked_add(row[m - comark as usize]).ok_or_else(too_many)?;
            }
            counts.push(row);
        }
        Ok(Self { comarks: comarks.to_vec(), level, counts })
    }

    /// About as many as there are, at once. It is exact when the comarks are 1.
    pub fn estimate(comarks: &[i64], level: i64) -> f64 {
        let mut falling = comarks.to_vec();
        falling.sort_unstable_by(|a, b| b.cmp(a));
        falling.iter().zip(1..).map(|(a, i)| 1.0 + level as f64 / (a * i) as f64).product()
    }

    pub fn count(&self) -> u64 {
        self.counts.last().map_or(1, |row| row[self.level as usize])
    }

    /// Starts at the weight with this number, which is below the count.
    pub fn walk(&self, mut index: u64) -> WeightCursor<'_> {
        let (mut labels, mut room) = (vec![0; self.comarks.len()], self.level);
        for i in (0..labels.len()).rev() {
            let before = |room: i64| if i == 0 { 1 } else { self.counts[i - 1][room as usize] };
            while index >= before(room) {
                index -= before(room);
                room -= self.comarks[i];
                labels[i] += 1;
            }
        }
        WeightCursor { comarks: &self.comarks, labels, room }
    }

    pub fn weights(&self) -> impl Iterator<Item = Vec<i64>> {
        let mut walk = self.walk(0);
        (0..self.count()).map(move |_| {
            let labels = walk.labels.clone();
            walk.step(|_, _| ());
            labels
        })
    }
}

impl WeightCursor<'_> {
    /// Goes to the next weight, and tells `changed` which labels move and by how much.
    pub fn step(&mut self, mut changed: impl FnMut(usize, i64)) {
        for (i, (label, comark)) in self.labels.iter_mut().zip(self.comarks).enumerate() {
            let change = if self.room >= *comark { 1 } else { -*label };
            if change != 0 {
                *label += change;
                self.room -= change * comark;
                changed(i, change);
            }
            if change == 1 {
                return;
            }
        }
    }
}

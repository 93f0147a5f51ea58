//! The cut of a sum into units. A unit holds the weights whose shifts lie in given residue classes,
//! so each is a thinned copy of the whole, and all take about as long.

/// The stride of each level, a power of two. There is one unit for each choice of starts.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub strides: Vec<u64>,
}

impl Cut {
    /// For a sum of this much `work`, in seconds, whose levels take these numbers of steps.
    pub fn new(reaches: &[u64], work: f64) -> Self {
        // Enough to keep many threads busy, and each short enough to lose little when interrupted.
        let wanted = (work / 0.001).min(64.0).max(work / 0.5).min(f64::from(1 << 20));
        let mut cut = Self { strides: vec![1; reaches.len()] };
        while (cut.units() as f64) < wanted {
            let steps = |level: usize| reaches[level] / cut.strides[level];
            let longest = (0..reaches.len()).rev().max_by_key(|&level| steps(level));
            let Some(level) = longest.filter(|&level| steps(level) >= 2) else { break };
            cut.strides[level] *= 2;
        }
        cut
    }

    pub fn units(&self) -> usize {
        self.strides.iter().product::<u64>() as usize
    }

    /// Low starts make the longer units. Shuffling spreads them over the shards and over time.
    pub fn starts(&self, unit: usize) -> Vec<u64> {
        let (count, mut index) = (self.units() as u64, unit as u64);
        for _ in 0..2 {
            // Both steps are one-to-one on the numbers below a power of two.
            index = index * 0x9e37_79b1 % count;
            index ^= index >> (count.ilog2() / 2 + 1);
        }
        let digit = |stride: &u64| {
            let start = index % stride;
            index /= stride;
            start
        };
        self.strides.iter().map(digit).collect()
    }
}

//! Formulas in letters, from the command line to the last byte of the answer.
//!
//! `cargo bench --bench letters`.

use std::process::{Command, Stdio};
use std::time::Instant;

const RUNS: usize = 3;

const FUSION: &str = "verlinde A2 --genus 0 --level k --weight a,b --weight c,d --weight f,h";

/// The least milliseconds on the clock.
fn time(line: &str) -> f64 {
    let run = |_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_topes"));
        command.args(shlex::split(line).unwrap()).arg("--no-config").stdout(Stdio::null());
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{line}");
        1e3 * start.elapsed().as_secs_f64()
    };
    (0..RUNS).map(run).fold(f64::INFINITY, f64::min)
}

fn main() {
    for line in [
        "volume A1 --genus 0 --marking 't x20'",
        "volume A1 --genus 0 --marking 't x100'",
        "volume A1 --genus 0 --marking 't x100' --format json",
        "volume A3 --genus 0 --marking 't*w1 x9'",
        "volume A2 --genus 1 --coords alcove --marking a,b",
        "verlinde A2 --genus 2 --level k --weight 1,1",
        &format!("{FUSION} --where k=10,a=4,b=3,c=3,d=4,f=4,h=4"),
    ] {
        println!("{:>9.1} ms  {line}", time(line));
    }
    println!("\n{:>12}{:>12}{:>8}", "one chamber", "its value", "ratio");
    for line in [
        "volume A1 --genus 0 --marking '@ x100'",
        "volume A3 --genus 0 --marking '@*w1 x16'",
        "volume A4 --genus 0 --marking '@*w2 x6'",
        "volume B3 --genus 0 --marking '@*w1 x10'",
    ] {
        let chamber = time(&(line.replace('@', "t") + " --where t=100/301"));
        let value = time(&line.replace('@', "100/301"));
        let line = line.replace('@', "t");
        println!("{chamber:>9.1} ms{value:>9.1} ms{:>8.1}  {line}", chamber / value);
    }
}

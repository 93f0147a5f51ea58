//! How near the residue kernel comes to the machine's limit, on one core:
//! `cargo bench --bench kernel --features kernel-bench`.

/// The two are timed in turn, and the best of each counts, since a shared machine changes its pace.
const ROUNDS: usize = 7;

fn main() -> Result<(), topes::Error> {
    let rate = |(additions, time): (f64, std::time::Duration)| additions / time.as_secs_f64() / 1e9;
    let (mut peak, mut passes) = (0f64, 0f64);
    for _ in 0..ROUNDS {
        peak = peak.max(rate(topes::additions_in_registers()?));
        passes = passes.max(rate(topes::additions_in_passes()?));
    }
    println!("in registers      {peak:5.1} billion modular additions a second");
    println!("in the E6 passes  {passes:5.1}, which is {:.0}% of that", 100.0 * passes / peak);
    Ok(())
}

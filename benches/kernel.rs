//! How near the residue kernel comes to the machine's limit, on one core:
//! `cargo bench --bench kernel --features kernel-bench`.

fn main() -> Result<(), topes::Error> {
    let rate = |(additions, time): (f64, std::time::Duration)| additions / time.as_secs_f64() / 1e9;
    let peak = rate(topes::additions_in_registers()?);
    let passes = rate(topes::additions_in_passes()?);
    println!("in registers      {peak:5.1} billion modular additions a second");
    println!("in the E6 passes  {passes:5.1}, which is {:.0}% of that", 100.0 * passes / peak);
    Ok(())
}

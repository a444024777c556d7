//! Calling a kernel from Rust: `cargo run --example from_rust`.

use quadode::quad::adaptive::{Error, Integrator, Tolerance};

fn main() -> Result<(), Error> {
    let mut integrator = Integrator::new(Tolerance::relative(1e-10));
    let integral = integrator.finite(|x: f64| x.ln() / x.sqrt(), 0.0, 1.0)?;
    println!(
        "Integral of log(x)/sqrt(x) over (0,1): {:.12}",
        integral.value
    );
    Ok(())
}

//! Compiles the bridge to the Fortran runtime, and gives the shared library its soname.

use std::env;

const BRIDGE: &str = "src/abi/fortran_runtime.c";

/// Released symbols never change, so this never does.
const ABI_VERSION: u32 = 0;

fn main() {
    println!("cargo::rerun-if-changed={BRIDGE}");
    cc::Build::new().file(BRIDGE).compile("quadode_bridge");

    let ilp64 = env::var_os("CARGO_FEATURE_ILP64").is_some();
    let name = if ilp64 { "quadode_ilp64" } else { "quadode" };
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,lib{name}.so.{ABI_VERSION}");
    }
}

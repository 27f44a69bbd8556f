//! Tells the linker to put the functions that every gateway uses side by side. `packaging/order-functions` says why.

use std::env::var;

fn main() -> Result<(), std::env::VarError> {
    println!("cargo::rerun-if-changed=function-order.ld");
    // The `quick` profile inherits from `release`, but optimises this package for size.
    if var("CARGO_CFG_TARGET_OS")? == "linux" && var("PROFILE")? == "release" && var("OPT_LEVEL")? == "2" {
        println!("cargo::rustc-link-arg-bins=-T{}/function-order.ld", var("CARGO_MANIFEST_DIR")?);
    }
    Ok(())
}

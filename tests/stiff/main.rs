//! The accuracy and cost of the stiff integrators, and that each is the method it claims to be.

mod accuracy;
#[path = "../common/exceptions.rs"]
mod exceptions;
mod formulas;
mod hard_cases;
mod problems;
mod properties;

use quadode::ode::stiff::Method;

const METHODS: [Method; 3] = [Method::Bdf, Method::FixedLeadingCoefficient, Method::Blend];

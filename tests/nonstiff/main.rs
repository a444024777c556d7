//! The accuracy and cost of the non-stiff integrators.

#[path = "../common/detest.rs"]
mod detest;
mod diagnoses;
mod hard_cases;
mod proportionality;
mod round_trips;
mod second_order;
mod solvers;

use quadode::ode::nonstiff::Method;

const METHODS: [Method; 3] = [Method::BogackiShampine, Method::Adams, Method::Merson];

//! The Clenshaw-Curtis points. Written by `make tables`.

/// `cos(kπ / 24)` over the first quadrant.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const COSINES: [f64; 13] = [
    1.0, 0.9914448613738104, 0.9659258262890683, 0.9238795325112867,
    0.8660254037844386, 0.7933533402912352, 0.7071067811865476, 0.6087614290087207,
    0.5, 0.3826834323650898, 0.25881904510252074, 0.1305261922200516,
    0.0,
];

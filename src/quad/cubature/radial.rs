//! Radial maps from all of space to the unit ball, under which an integrand dies away double
//! exponentially (Takahasi and Mori, 1974).

/// Where a radius r goes.
#[derive(Clone, Copy)]
pub(super) struct Image {
    /// The radius ρ in the ball.
    pub radius: f64,
    /// 1 - ρ, without cancellation.
    pub depth: f64,
    /// dρ/dr.
    pub slope: f64,
}

/// The map ρ² = 1 - exp(-s²), with s = `slope` exp(-`pull` / r) sinh(`growth` r) / `growth`.
///
/// Its Jacobian is nearly Gaussian, which suits the trapezoidal rule better than that of tanh, with
/// its poles. A `pull` flattens the integrand at the centre as well as at the surface.
#[derive(Clone, Copy)]
pub(super) struct RadialMap {
    pub slope: f64,
    pub growth: f64,
    pub pull: f64,
}

impl RadialMap {
    /// The same map for a mesh that is finer by `factor`.
    pub fn refined(self, factor: f64) -> Self {
        Self {
            slope: self.slope / factor,
            growth: self.growth / factor,
            pull: self.pull * factor,
        }
    }

    pub fn at(&self, r: f64) -> Image {
        if r == 0.0 {
            let slope = if self.pull == 0.0 { self.slope } else { 0.0 };
            return Image {
                radius: 0.0,
                depth: 1.0,
                slope,
            };
        }
        let (sinh, pull) = ((self.growth * r).sinh(), self.pull / r);
        let scale = self.slope * (-pull).exp();
        let s = scale * sinh / self.growth;
        let rate = scale * (1.0 + sinh * sinh).sqrt() + s * pull / r;
        let decay = (-s * s).exp();
        // ρ / s, which tends to 1 at the centre, where s² may underflow.
        let shrink = if s < f64::EPSILON {
            1.0
        } else {
            (-(-s * s).exp_m1()).sqrt() / s
        };
        let radius = s * shrink;
        Image {
            radius,
            depth: decay / (1.0 + radius),
            slope: decay * rate / shrink,
        }
    }
}

/// A band of the mesh near the surface: enough of its sums to tell how the integrand grows there.
#[derive(Clone, Copy, Default)]
pub(super) struct Band {
    weight: f64,
    magnitude: f64,
    log_depth: f64,
}

impl Band {
    /// Adds points of total `weight`, whose weighted absolute values add up to `magnitude`.
    pub fn add(&mut self, weight: f64, magnitude: f64, depth: f64) {
        self.weight += weight;
        self.magnitude += magnitude;
        self.log_depth += weight * depth.ln();
    }

    pub fn is_empty(&self) -> bool {
        self.weight == 0.0
    }

    /// The integral of |f| over depths below `depth`, for a unit of surface, if f goes on growing
    /// as the power of the depth that fits this band and the `inner` one.
    pub fn tail(&self, inner: &Self, depth: f64) -> f64 {
        /// A power this close to 1 may as well diverge.
        const STEEPEST: f64 = 0.999;
        if self.magnitude == 0.0 {
            return 0.0;
        }
        let logs = |band: &Self| {
            (
                band.magnitude.ln() - band.weight.ln(),
                band.log_depth / band.weight,
            )
        };
        let (log_value, log_depth) = logs(self);
        let mut power = 0.0;
        if inner.magnitude > 0.0 {
            let (inner_value, inner_depth) = logs(inner);
            power = ((log_value - inner_value) / (inner_depth - log_depth)).clamp(0.0, STEEPEST);
        }
        (log_value + power * log_depth + (1.0 - power) * depth.ln()).exp() / (1.0 - power)
    }
}

namespace HybridBem;

/// <summary>The data on a side that leaves a corner, as a polynomial in ρ = r/R.</summary>
/// <param name="Powers">Its coefficients: of u, or of R ∂u/∂n.</param>
/// <param name="Misfit">How far it is from the data along the side, in units of u.</param>
/// <param name="Doubts">
/// Polynomials of the size and shape of the fit's error. They are small along the side, but their single powers are not,
/// and those are what a series' coefficients depend on.
/// </param>
internal sealed record RayData(double[] Powers, double Misfit, double[][] Doubts)
{
    private const double Epsilon = 2.3e-16;

    public static RayData None { get; } = new([], 0, []);

    /// <summary>The data at the corner.</summary>
    public double Level => Powers.Length > 0 ? Powers[0] : 0;

    /// <summary>
    /// Fits the data by Chebyshev interpolation. The fit runs on past the patch's arc, which keeps the polynomial tame all
    /// round it. A formula is first tried on both sides of the corner, where its powers come out nearly exact; a user's
    /// function is only ever called on its own boundary.
    /// </summary>
    /// <param name="ray">The side, directed away from the corner.</param>
    /// <param name="data">Its data.</param>
    /// <param name="factor">What turns the data into units of u.</param>
    /// <param name="radius">R.</param>
    /// <param name="allowed">The misfit that is good enough.</param>
    /// <param name="spacing">The misfit is sampled at least this closely.</param>
    public static RayData Fit(
        Curve ray,
        BoundaryData data,
        double factor,
        double radius,
        double allowed,
        double spacing
    )
    {
        if (data is ConstantData constant)
            return constant.Value == 0 ? None : new([factor * constant.Value], 0, []);

        var (step, reach) = (radius * ray.Tangent(0), Reach(ray, radius));
        double Sample(double rho) =>
            factor * data.At(ray.IsStraight ? ray.From + rho * step : ray.At(SingularPatch.Along(ray, rho * radius)));
        var fitter = new Fitter(
            Sample,
            Epsilon * ray.From.Length / radius,
            reach,
            (int)Math.Clamp(reach * radius / spacing, 16, 2000)
        );
        return
            data is FormulaData
            && !ray.IsGeneral
            && fitter.Over(-reach, samples: 32, fall: 2.6, floor: 0) is var both
            && both.Misfit <= allowed
            ? both
            : fitter.Over(0, samples: 24, fall: 4.5, floor: allowed / 8);
    }

    /// <summary>A side's shape: the sine of the angle from its tangent at the corner to its chord, which is exact for an arc.</summary>
    public static RayData Shape(Curve ray, double radius, double accuracy)
    {
        if (!ray.IsGeneral)
            return ray.IsStraight ? None : new([0, ray.Curvature * radius / 2], 0, []);
        var tangent = ray.Tangent(0);
        double Sample(double rho) => tangent.Cross(ray.Offset(SingularPatch.Along(ray, rho * radius))) / (rho * radius);
        var fit = new Fitter(Sample, Epsilon, Reach(ray, radius), 12) { Rounding = 4 * Epsilon }.Over(
            0,
            samples: 24,
            fall: 4.5,
            floor: accuracy / 1000
        );
        return fit.Powers is [var first, _, ..]
            ? new([0, .. fit.Powers.AsSpan(1)], fit.Misfit + Math.Abs(first), [])
            : fit with
            {
                Powers = [],
            };
    }

    /// <summary>Two values that differ at the corner by no more than their fits' errors have no jump between them.</summary>
    public static (RayData, RayData) Joined(RayData first, RayData last, double rounding)
    {
        var (a, b) = (first.Level, last.Level);
        if (a == b || Math.Abs(a - b) > 4 * (first.Misfit + last.Misfit) + rounding)
            return (first, last);
        return first.Misfit <= last.Misfit ? (first, From(a, last)) : (From(b, first), last);

        RayData From(double level, RayData data) =>
            new(
                [level, .. data.Powers.AsSpan(Math.Min(1, data.Powers.Length))],
                data.Misfit + Math.Abs(a - b),
                data.Doubts
            );
    }

    /// <summary>
    /// How much the fit's error could change the coefficient of ρ^μ, times half the wedge's angle. An error e(ρ) in a value
    /// changes it by the finite part of ∫ e ρ^(-μ-1) dρ.
    /// </summary>
    public double Doubt(Ray ray, double exponent)
    {
        var largest = 0.0;
        foreach (var error in Doubts)
        {
            var sum = 0.0;
            for (var k = 0; k < error.Length; k++)
                sum +=
                    (ray == Ray.Value ? k : k + 1) - exponent is var gap && Math.Abs(gap) >= Particular.Resonant
                        ? error[k] / gap
                        : error[k];
            largest = Math.Max(largest, Math.Abs(sum));
        }
        return ray == Ray.Value ? largest : largest / Math.Max(exponent, 0.1);
    }

    private static double Reach(Curve ray, double radius) => Math.Min(2, (ray.To - ray.From).Length / radius);

    /// <param name="Sample">The data at ρ.</param>
    /// <param name="Grain">The rounding of the coordinates, in units of R.</param>
    /// <param name="Reach">The ρ that the fit runs to.</param>
    /// <param name="Checks">The number of points at which to measure the misfit.</param>
    private sealed record Fitter(Func<double, double> Sample, double Grain, double Reach, int Checks)
    {
        /// <summary>The samples' error, where that isn't a share of their size.</summary>
        public double Rounding { get; init; }

        /// <summary>Keeps the coefficients above rounding if they fall by this factor, as an analytic function's do; else those above the floor.</summary>
        public RayData Over(double start, int samples, double fall, double floor)
        {
            var (middle, half) = ((Reach + start) / 2, (Reach - start) / 2);
            var (c, variation) = (Chebyshev.Interpolate(t => Sample(middle + half * t), samples), 0.0);
            for (var k = 1; k < samples; k++)
                variation += Math.Abs(c[k]);
            if (!double.IsFinite(variation))
                return new([], double.PositiveInfinity, []);

            // Rounding enters through the values and through the coordinates that they are taken at.
            var size = Math.Abs(c[0]) + variation;
            var noise = 2 * Epsilon * size + Grain * variation + Rounding;
            for (var (k, expected) = (samples - 4, noise); k < samples; k++)
                noise = Math.Max(noise, Math.Min(2 * Math.Abs(c[k]), 30 * expected));
            var degree = Degree(c, noise, variation, fall) ?? Degree(c, Math.Max(noise, floor), variation, fall) ?? 0;
            var powers = Chebyshev.Monomials(c.AsSpan(0, degree + 1), 1 / half, -middle / half);
            return new(powers, Misfit(powers, size), [Doubt(degree + 1), Doubt(degree + 2)]);

            double[] Doubt(int k)
            {
                var dropped = new double[k + 1];
                dropped[k] = Math.Max(Math.Abs(c[k]), noise / 4);
                return Chebyshev.Monomials(dropped, 1 / half, -middle / half);
            }
        }

        private static int? Degree(double[] c, double floor, double variation, double fall)
        {
            var degree = Math.Max(0, Array.FindLastIndex(c, coefficient => Math.Abs(coefficient) > floor));
            for (var (k, envelope) = (1, 60 * variation / fall); k <= degree; k++, envelope /= fall)
                if (Math.Abs(c[k]) > envelope)
                    return null;
            return degree < c.Length - 3 ? degree : null;
        }

        private double Misfit(double[] powers, double size)
        {
            var misfit = 0.0;
            for (var i = 1; i < Checks; i++)
                misfit = Math.Max(misfit, Gap(Reach * i / Checks));
            // Close to the corner, data that depend on the direction from it are only as good as the coordinates.
            for (var rho = 1e-3; rho > 1e-13 && Rounding == 0; rho /= 100)
                if (Gap(rho) is var gap && gap > 4 * Grain / rho * size)
                    misfit = Math.Max(misfit, gap);
            return double.IsNaN(misfit) ? double.PositiveInfinity : misfit;

            double Gap(double rho)
            {
                var sum = 0.0;
                for (var m = powers.Length - 1; m >= 0; m--)
                    sum = sum * rho + powers[m];
                return Math.Abs(Sample(rho) - sum);
            }
        }
    }
}

namespace HybridBem;

/// <summary>Roots of a function of one variable. It keeps MathNet from being loaded on the way to a first result.</summary>
internal static class Bracket
{
    /// <summary>
    /// The root between two points where f has opposite signs, to rounding. Chandrupatla's rule takes an inverse parabola
    /// where the last three points allow one, and halves the bracket where they don't.
    /// </summary>
    public static double Root(Func<double, double> f, double a, double b)
    {
        var (fa, fb) = (f(a), f(b));
        for (var t = 0.5; ; )
        {
            var x = a + t * (b - a);
            var (fx, c, fc) = (f(x), a, fa);
            if (fx < 0 != fa < 0)
                (c, fc, b, fb) = (b, fb, a, fa);
            (a, fa) = (x, fx);
            var best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            var least = (Math.BitIncrement(Math.Abs(best)) - Math.Abs(best)) / Math.Abs(b - a);
            if (fa == 0 || !(least < 0.5))
                return best;
            var (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
            t =
                phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                    ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
                    : 0.5;
            t = Math.Clamp(t, least, 1 - least);
        }
    }
}

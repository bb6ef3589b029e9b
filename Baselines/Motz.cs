namespace HybridBem;

/// <summary>
/// The Motz problem, with its exact solution. On [-1, 1] × [0, 1], u is 500 on the right side ("drive") and 0 on the
/// left half of the bottom ("ground"); the rest is insulated. The gradient is infinite at the origin.
/// </summary>
public static class Motz
{
    /// <summary>The problem, without probes.</summary>
    public static Problem Problem { get; } =
        Problem.Of(
            Shape.Polyline((0, 0), (1, 0)).Flux(0),
            Shape.Polyline((1, 0), (1, 1)).Value(500).Named("drive"),
            Shape.Polyline((1, 1), (-1, 1), (-1, 0)).Flux(0),
            Shape.Polyline((-1, 0), (0, 0)).Value(0).Named("ground")
        ) with
        {
            Title = "Motz problem",
        };

    /// <summary>The magnitude of the flux through the grounded side: the capacitance, times 500.</summary>
    public static double Flux => 340.31708652995667;

    /// <summary>The paper's reference for <see cref="Flux"/>: the sum of the first ten terms, to five digits.</summary>
    public static double PaperFlux => 340.30;

    /// <summary>
    /// The first fifty coefficients of u = Σ a[l] r^(l + ½) cos((l + ½) θ), with l from 0. They come from collocating 136
    /// terms on the far sides in 70-digit arithmetic; 112 terms give the same to 14 digits.
    /// </summary>
    // csharpier-ignore
    public static ImmutableArray<double> Coefficients { get; } =
    [
        401.1624537452344, 87.65592019508792, 17.23791507944681, -8.071215259698134,
        1.440272717022857, 0.33105488592073606, 0.2754373445091808, -0.08693299452553668,
        0.03360487842653695, 0.015384374482569402, 0.0073023016740269234, -0.0031841139162979266,
        0.0012206461095405434, 0.0005309654801062209, 0.0002715121819422628, -0.00012004637370357931,
        5.053983191069174e-05, 2.3166823507404776e-05, 1.1535249125033205e-05, -5.29573904364351e-06,
        2.291249200950898e-06, 1.0632254186460533e-06, 5.312402747479708e-07, -2.4737308655969337e-07,
        1.0988506964260818e-07, 5.16773225211193e-08, 2.576817197105454e-08, -1.2142924097761872e-08,
        5.4841066154723875e-09, 2.600650515785865e-09, 1.296830845741716e-09, -6.160273739455994e-10,
        2.818485801557857e-10, 1.3454312148116886e-10, 6.708025062544689e-11, -3.206359700761013e-11,
        1.4816148504795954e-11, 7.108606132715623e-12, 3.5443386647021687e-12, -1.702363736762679e-12,
        7.929242588197402e-13, 3.819950459457641e-13, 1.9047405699846655e-13, -9.184339995854844e-14,
        4.305728366191143e-14, 2.08126431224371e-14, 1.0378746543182184e-14, -5.020537629884309e-15,
        2.366444994364275e-15, 1.1470750400139411e-15,
    ];

    /// <summary>
    /// The magnitude of the flux through the part of the grounded side within a radius R of the origin:
    /// Σ (-1)^l a[l] R^(l + ½). From R = 1 on, that is the whole side.
    /// </summary>
    public static double PatchFlux(double radius)
    {
        var (reach, sum) = (Math.Clamp(radius, 0, 1), 0.0);
        for (var l = Coefficients.Length - 1; l >= 0; l--)
            sum = Coefficients[l] - reach * sum;
        return Math.Sqrt(reach) * sum;
    }
}

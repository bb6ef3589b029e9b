using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static HybridBem.VectorMath;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// The complete elliptic integrals E and D = (K - E) / m, split in Hastings' way. With x = 1 - m,
/// E = 1 + x (PlainE - LogE ln x) and D = PlainD - LogD ln x, where the four parts are polynomials in x.
/// </summary>
/// <remarks>
/// The polynomials are near-minimax fits over all of 0 ≤ x ≤ 1. The true factors of the logarithm are singular at x = 1,
/// which would spoil the split beside the axis. A table has a row for each power of x, highest first.
/// </remarks>
internal readonly record struct Elliptic(Reals PlainE, Reals LogE, Reals PlainD, Reals LogD)
{
    // csharpier-ignore-start
    /// <summary>Good to 3e-9.</summary>
    private static ReadOnlySpan<double> Rough =>
    [
        0.0034620830585537802, 0.0008960004879126082, 0.05577289633575711, 0.015727650607833744,
        0.01966535469468839, 0.01194150461066906, 0.19078141472616314, 0.1487435561719,
        0.02361038974062817, 0.03540894068283484, 0.09268376672522825, 0.30502433742511564,
        0.02403059401159178, 0.05786121850808093, 0.02009905495579224, 0.3500417400236817,
        0.05688044896702389, 0.09373425798578712, 0.03976666674923961, 0.37499359038087854,
        0.44314745631406277, 0.24999996454438844, 0.38629436111989063, 0.5,
    ];

    /// <summary>Good to 3e-12.</summary>
    private static ReadOnlySpan<double> Fair =>
    [
        0.0007145754756144085, 0.00016549636035368586, 0.015871500230493205, 0.0038925529097727125,
        0.007358654925205915, 0.0034993854319772567, 0.11661178681203274, 0.06368028300206893,
        0.01537716702594638, 0.015556687723394509, 0.1503903666963904, 0.21378044834640825,
        0.013013169886352741, 0.030319511381562646, 0.051758241491435035, 0.3157840160364198,
        0.01250412900359399, 0.0423854003650273, 0.0108800526043121, 0.34069662511981064,
        0.02187579691496531, 0.058582948542418585, 0.013870943038453636, 0.35154938048872314,
        0.056805652448846514, 0.09374992120126142, 0.03972091140214783, 0.37499998312322813,
        0.443147181114366, 0.24999999993699232, 0.38629436111989063, 0.5,
    ];

    /// <summary>Good to rounding.</summary>
    private static ReadOnlySpan<double> Full =>
    [
        6.921480714184714e-05, 1.4263706696311244e-05, 0.002167205169614132, 0.00046345340748462445,
        0.0013947571742741105, 0.0005234460476688731, 0.034876656862632846, 0.014123504972486125,
        0.0060885628435304985, 0.00403342197579255, 0.11543994428495424, 0.08882019204750789,
        0.00946429728684678, 0.012267096629386317, 0.12251796082855634, 0.2185391836383013,
        0.007450427243360333, 0.020997092601729626, 0.049321133377666505, 0.3052809956440026,
        0.0057694369740567695, 0.027353406989725704, 0.00982954071899733, 0.330495896361324,
        0.007228235904314009, 0.03361800396480979, 0.004516127829868294, 0.3363527377488857,
        0.011547614334112903, 0.042723857879213734, 0.006913711411188522, 0.34179551738385155,
        0.02183140685264209, 0.05859374318207826, 0.013800750939849865, 0.351562495759032,
        0.05680519281463522, 0.09374999998509195, 0.03972077085422955, 0.3749999999985116,
        0.44314718055998203, 0.2499999999999963, 0.38629436111989063, 0.5,
    ];
    // csharpier-ignore-end

    /// <summary>The shortest table that is good to a precision.</summary>
    public static ReadOnlySpan<double> TableFor(double precision) =>
        precision >= 1e-8 ? Rough
        : precision >= 1e-11 ? Fair
        : Full;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Elliptic At(Reals x, ReadOnlySpan<double> table)
    {
        ref var row = ref MemoryMarshal.GetReference(table);
        Reals plainE = new(row),
            logE = new(Unsafe.Add(ref row, 1)),
            plainD = new(Unsafe.Add(ref row, 2)),
            logD = new(Unsafe.Add(ref row, 3));
        for (var rows = table.Length / 4; rows > 1; rows--)
        {
            row = ref Unsafe.Add(ref row, 4);
            plainE = Fma(plainE, x, new(row));
            logE = Fma(logE, x, new(Unsafe.Add(ref row, 1)));
            plainD = Fma(plainD, x, new(Unsafe.Add(ref row, 2)));
            logD = Fma(logD, x, new(Unsafe.Add(ref row, 3)));
        }
        return new(plainE, logE, plainD, logD);
    }
}

using System.Globalization;

namespace HybridBem.Tests.Trials;

/// <summary>
/// The random choices that make one trial. A throw of 0 is always the plainest choice, so a trial shrinks by having more
/// and more of its throws calmed to 0.
/// </summary>
internal sealed class Dice(ulong seed, ImmutableHashSet<int> calmed)
{
    public int Throws { get; private set; }

    /// <summary>A number in [0, 1), by SplitMix64, so that neighbouring seeds have nothing in common.</summary>
    public double Unit()
    {
        var z = seed * 0xD1342543DE82EF95 + (ulong)(Throws + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return calmed.Contains(Throws++) ? 0 : Math.ScaleB((z ^ z >> 31) >> 11, -53);
    }

    public bool Chance(double share = 0.5) => Unit() >= 1 - share;

    public int Count(int fewest, int most) => fewest + (int)(Unit() * (most - fewest + 1));

    public T OneOf<T>(params T[] choices) => choices[Count(0, choices.Length - 1)];

    /// <summary>Evenly spread, and with three digits, as people write numbers.</summary>
    public double Between(double plain, double other) => Short(plain + (other - plain) * Unit());

    /// <summary>The same, evenly spread over the decades.</summary>
    public double Decades(double plain, double hard) => Short(plain * Math.Pow(hard / plain, Unit()));

    /// <summary>A factor up to this much above or below 1.</summary>
    public double Contrast(double most) => Decades(1, Chance() ? most : 1 / most);

    public double Angle() => Between(0, 6.28);

    /// <summary>A conductivity tensor of determinant 1, whose principal values differ by up to this ratio.</summary>
    public Tensor Anisotropy(double most)
    {
        var (a, axis) = (Math.Sqrt(Decades(2, most)), Point.Polar(1, Angle()));
        var (xx, yy) = (axis.X * axis.X, axis.Y * axis.Y);
        return new(a * xx + yy / a, (a - 1 / a) * axis.X * axis.Y, a * yy + xx / a);
    }

    public Random Random() => new(Count(0, 1_000_000));

    /// <summary>Some of the items, in their order.</summary>
    public T[] Some<T>(IReadOnlyList<T> items, int count)
    {
        var random = Random();
        return
        [
            .. Enumerable.Range(0, items.Count).OrderBy(_ => random.Next()).Take(count).Order().Select(i => items[i]),
        ];
    }

    private static double Short(double x) =>
        double.Parse(x.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

namespace HybridBem;

/// <summary>
/// A point held to twice the usual precision, as a sum. Differences of places keep their digits, so an element
/// 1e-20 long beside the corner (1, 1) is as good as any other.
/// </summary>
internal readonly record struct Place(Point High, Point Low = default)
{
    public static Place operator +(Place place, Point offset)
    {
        // Knuth's two-sum: the low part takes what rounding drops from the high one.
        var sum = place.High + offset;
        var taken = sum - place.High;
        return new(sum, place.Low + ((place.High - (sum - taken)) + (offset - taken)));
    }

    public static Point operator -(Place a, Place b) => (a.High - b.High) + (a.Low - b.Low);
}

namespace HybridBem;

/// <summary>Distances in a face's own coordinates, scaled so that lengths along one direction are as drawn.</summary>
/// <param name="Map">What takes an offset there; null in an isotropic material.</param>
/// <param name="Across">What a thickness across that direction is multiplied by, if that is below 1.</param>
/// <param name="Reach">The longest that a unit of such distance can be in the drawing.</param>
internal readonly record struct Metric(Tensor? Map, double Across, double Reach)
{
    public static Metric Along(Tensor? anisotropy, Point direction)
    {
        if (anisotropy?.Inverse.Root is not { } map)
            return new(null, 1, 1);
        var stretch = (map * direction).Length;
        return new(1 / stretch * map, Math.Min(1, 1 / (stretch * stretch)), stretch * (map.Xx + map.Yy));
    }

    public double Distance(in Feature feature, Place place) =>
        Map is { } map
            ? double.Hypot((map * (new Place(feature.At) - place)).Length, Across * feature.Width)
            : feature.DistanceTo(place);
}

namespace HybridBem;

/// <summary>A position on an edge, measured from both ends so that it keeps its digits near either.</summary>
internal readonly record struct Station(double FromStart, double ToEnd)
{
    private bool IsNearStart => FromStart <= ToEnd;

    public static Station After(Curve edge, double distance) => new(distance, edge.Length - distance);

    public static Station Before(Curve edge, double distance) => new(edge.Length - distance, distance);

    /// <summary>The station on a straight edge's line that is opposite a place.</summary>
    public static Station Opposite(Curve line, Place place)
    {
        var tangent = line.Tangent(0);
        return new((place - new Place(line.From)).Dot(tangent), (new Place(line.To) - place).Dot(tangent));
    }

    /// <summary>The station this share of the way to another.</summary>
    public Station Towards(Station other, double share) =>
        new((1 - share) * FromStart + share * other.FromStart, (1 - share) * ToEnd + share * other.ToEnd);

    /// <summary>The arc length to a later station.</summary>
    public double DistanceTo(Station later) => IsNearStart ? later.FromStart - FromStart : ToEnd - later.ToEnd;

    public Place On(Curve edge) =>
        IsNearStart ? new Place(edge.From) + edge.Offset(FromStart) : new Place(edge.To) + edge.Reversed.Offset(ToEnd);
}

/// <summary>The piece of an edge that one element covers, on each solved side.</summary>
internal readonly record struct Stretch(Station From, Station To, Basis Basis)
{
    public double Length => From.DistanceTo(To);

    /// <summary>False once halving would be lost in rounding.</summary>
    public bool CanSplit =>
        Length > 2e-14 * Math.Min(To.FromStart, From.ToEnd)
        && Length > Math.Max(1e-110 * (From.FromStart + From.ToEnd), 1e-140);

    public (Stretch First, Stretch Second) Halves
    {
        get
        {
            var middle = From.Towards(To, 0.5);
            return (this with { To = middle }, this with { From = middle });
        }
    }
}

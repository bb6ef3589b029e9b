using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>The energy of the field: stored in a dielectric, or half the power lost in a conductor.</summary>
public static class Energies
{
    /// <summary>½ ∫ k |grad u|² over the regions of each name. It is infinite at a jump in value, and in an endless field.</summary>
    public static ReadOnlyDictionary<string, double> Of(Solution solution) => Of(new SolvedSides(solution));

    internal static ReadOnlyDictionary<string, double> Of(SolvedSides sides)
    {
        var energies = new Dictionary<string, double>(StringComparer.Ordinal);
        var shorted = sides.ShortedCusps.SelectMany(wedge => wedge.Sectors).Select(sector => sector.Face).ToHashSet();
        foreach (var (f, face) in sides.Geometry.Faces.Index())
            if (face.Name is { } name)
                energies[name] =
                    energies.GetValueOrDefault(name) + (shorted.Contains(f) ? double.PositiveInfinity : In(sides, f));
        return new(energies);
    }

    /// <summary>
    /// A constant near u in a face, to take from it so that an offset costs no digits. No net flux leaves for infinity,
    /// but round a body of revolution, where u tends to 0.
    /// </summary>
    internal static double Level(SolvedSides sides, int face)
    {
        var (geometry, mesh) = (sides.Geometry, sides.Solution.Mesh);
        var u = sides.Solution.U.AsSpan(mesh.FirstNode(face)..mesh.FirstNode(face + 1));
        return geometry.Problem.IsAxisymmetric && geometry.Faces[face].IsUnbounded ? 0 : u[u.Length / 2];
    }

    /// <summary>By Green's identity, ∫ k |grad u|² = ∮ (u - c) k ∂u/∂n + source ∫ (u - c), for any constant c.</summary>
    private static double In(SolvedSides sides, int f)
    {
        var (solution, face) = (sides.Solution, sides.Geometry.Faces[f]);
        if (IsEndless(sides, f))
            return double.PositiveInfinity;
        var (level, source) = (Level(sides, f), sides.Geometry.Loads[solution.Load].Sources[f]);
        var twice = sides.Integral(sides.PartsOf(face.Sides), point => (point.Value - level) * point.Flux).Net[0];
        if (source != 0)
            twice += source * (Integrals.Over(solution, f) - level * sides.Geometry.VolumeOf(f));
        return double.IsFinite(twice) ? Math.Max(0, twice / 2) : double.PositiveInfinity;
    }

    /// <summary>True when the field in a face doesn't die out fast enough for its energy to be finite.</summary>
    private static bool IsEndless(SolvedSides sides, int face)
    {
        var (geometry, load) = (sides.Geometry, sides.Solution.Load);
        return geometry.Loads[load].Gradients is { IsEmpty: false } remote && remote[face] != default
            || geometry.Faces[face].Sides.Any(side => geometry.HasEndlessFlux(side.Edge, load));
    }
}

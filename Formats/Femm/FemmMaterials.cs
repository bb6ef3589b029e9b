namespace HybridBem.Imports;

/// <summary>Gives each face its label, and from that its region.</summary>
internal static class FemmMaterials
{
    /// <summary>FEMM's own ε0 and μ0.</summary>
    private const double Permittivity = 8.85418781762e-12,
        Permeability = 4e-7 * Math.PI;

    /// <summary>A label nearer to a side than this share of its face's extent is no safe point to pick the face by.</summary>
    private const double Margin = 1e-6;

    /// <summary>The conductivity of empty space, where the model could be a line's cross-section; else 1.</summary>
    public static double Vacuum(FemmModel model) =>
        model is { Physics.IsElectrostatic: true, IsAxisymmetric: false } ? model.Scaled(Permittivity, 0) : 1;

    /// <summary>The label of each face; null where none is solved.</summary>
    public static FemmLabel?[] Labels(FemmModel model, Faces faces)
    {
        var (labels, notes) = (new FemmLabel?[faces.Count], model.Notes);
        var holes = model.Holes.Select(hole => faces.At(hole.At).Face).ToHashSet();
        foreach (var label in model.Labels)
        {
            var face = faces.At(label.At).Face;
            if (face == Faces.Outside || holes.Contains(face))
            {
                if (!label.IsDefault)
                    notes.Warn(
                        label.Where,
                        $"skipped the label at {label.At}, which is outside the outline or in a hole"
                    );
                continue;
            }
            if (labels[face] is { } earlier)
                notes.Warn(
                    earlier.Where,
                    $"skipped the label at {earlier.At}: that on {label.Where} is in the same face"
                );
            labels[face] = label;
        }
        var fallback = model.Labels.FindLast(label => label.IsDefault);
        foreach (var face in faces.Bounded.Where(face => !holes.Contains(face) && !notes.IsFull))
            if ((labels[face] ??= fallback) is null && faces.Inside(face) is var at)
                notes.Refuse(
                    FaultKind.Region,
                    default,
                    $"the face round {at} has no material",
                    "give it a block label, or mark it <No Mesh>",
                    at
                );
        if (!notes.HasFaults && Array.TrueForAll(labels, label => label is null))
            notes.Refuse(
                FaultKind.OpenOutline,
                model.Labels[0].Where,
                $"no block label lies in a closed face",
                "close the outline"
            );
        return labels;
    }

    /// <summary>The region of each face that has a label.</summary>
    public static Region?[] Regions(FemmModel model, Faces faces, FemmLabel?[] labels)
    {
        var (regions, sources) = (new Region?[labels.Length], Sources(model, faces, labels));
        for (var face = 0; face < labels.Length; face++)
        {
            if (labels[face] is not { } label || Conductivity(model, label) is not var (x, y))
                continue;
            var (found, clearance) = faces.At(label.At);
            var isClear = found == face && clearance > Margin * Math.Sqrt(faces.AreaOf(face));
            var name = label.Material!.Name is var given && string.IsNullOrWhiteSpace(given) ? null : given;
            regions[face] = new(isClear ? label.At : faces.Inside(face), x == y ? x : 1, sources[face], name)
            {
                Anisotropy = x == y ? null : new(x, 0, y),
            };
        }
        return regions;
    }

    /// <summary>k along x and y, as the problem needs them; null, with a fault, for a material that isn't solved.</summary>
    public static (double X, double Y)? Conductivity(FemmModel model, FemmLabel label)
    {
        if (label.Material is not { } material)
        {
            model.Notes.Refuse(
                FaultKind.Region,
                label.Where,
                $"the label at {label.At} has no material",
                "give it one",
                label.At
            );
            return null;
        }
        (double, double)? Refused(string key, string cause, string advice)
        {
            model.Notes.Refuse(
                FaultKind.Unsupported,
                material.WhereIs(key),
                $"the material {material.Shown} {cause}",
                advice
            );
            return null;
        }
        var physics = model.Physics;
        if (physics.IsMagnetic && material.Number("H_c") != 0)
            Refused("H_c", "is a permanent magnet, and magnets aren't solved", "draw its sheets of current instead");
        if (material.Number("BHPoints") > 0)
            return Refused("BHPoints", "is nonlinear: it has a B-H curve", "give it one permeability");
        if (material.Number("TKPoints") > 1)
            return Refused(
                "TKPoints",
                "is nonlinear: its conductivity depends on temperature",
                "give it one conductivity"
            );
        var (x, y) =
            physics.IsMagnetic ? Reluctivity(material)
            : physics.IsCurrent ? (material.Number("ox"), material.Number("oy"))
            : physics.IsElectrostatic
                ? (Permittivity * material.Number("ex", 1), Permittivity * material.Number("ey", 1))
            : material.Number("TKPoints") == 1 && material.Curve is { Cells: [_, var k, ..], Where: var where }
                ? (Words.Number(k, where, model.Notes), Words.Number(k, where, model.Notes))
            : (material.Number("Kx"), material.Number("Ky"));
        var noun =
            physics.IsMagnetic ? "permeability"
            : physics.IsHeat || physics.IsCurrent ? "conductivity"
            : "permittivity";
        return x > 0 && y > 0 && double.IsFinite(x + y)
            ? (model.Scaled(x, 0), model.Scaled(y, 0))
            : Refused("", $"has no {noun} above 0", "give it one, or mark its faces <No Mesh>");
    }

    /// <summary>The gradient of A is B turned a quarter, so the permeability along y acts along x.</summary>
    private static (double X, double Y) Reluctivity(FemmProperty material)
    {
        var (x, y, fill) = (material.Number("Mu_x", 1), material.Number("Mu_y", 1), material.Number("LamFill", 1));
        double Along(double mu) => mu * fill + (1 - fill);
        double Across(double mu) => mu / (fill + mu * (1 - fill));
        (x, y) = material.Number("LamType") switch
        {
            0 => (Along(x), Along(y)),
            1 => (Along(x), Across(x)),
            2 => (Across(y), Along(y)),
            _ => (1, 1),
        };
        return (1 / (Permeability * y), 1 / (Permeability * x));
    }

    /// <summary>Each face's source. A circuit adds to its materials' currents whatever makes up its total.</summary>
    private static double[] Sources(FemmModel model, Faces faces, FemmLabel?[] labels)
    {
        var (key, factor) = model.Physics.IsMagnetic ? ("J_re", 1e6) : ("qv", model.Physics.IsCurrent ? 0 : 1);
        var sources = Array.ConvertAll(labels, label => model.Scaled(factor * (label?.Material?.Number(key) ?? 0), 2));
        var branches =
            from face in Enumerable.Range(0, labels.Length)
            where labels[face] is { Circuit: not null, Material: not null }
            let label = labels[face]!
            group face by (label.Circuit, InSeries: label.Circuit!.Number("CircuitType") == 1 ? label : null);
        foreach (var branch in branches)
        {
            var (circuit, inSeries) = branch.Key;
            var total = model.Scaled(circuit.Number("TotalAmps_re") * (inSeries?.Turns ?? 1), 0);
            double Sigma(int face) => Math.Max(0, labels[face]!.Material!.Number("Sigma"));
            Func<int, double> share = branch.Any(face => Sigma(face) > 0) ? Sigma : _ => 1;
            var rest = total - branch.Sum(face => sources[face] * faces.AreaOf(face));
            var shares = branch.Sum(face => share(face) * faces.AreaOf(face));
            foreach (var face in branch)
                sources[face] += rest * share(face) / shares;
        }
        return sources;
    }
}

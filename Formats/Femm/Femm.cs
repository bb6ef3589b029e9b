using LanguageExt;

namespace HybridBem.Imports;

/// <summary>FEMM's linear static models. Fluxes come out in SI units, for the depth or the whole turn.</summary>
internal static class Femm
{
    public static Fin<Problem> Read(ReadOnlySpan<byte> bytes, FemmPhysics physics)
    {
        var notes = new Notes();
        var model = FemmText.Of(bytes, notes) is { } text ? new FemmModel(text, physics, notes) : null;
        return notes.Result(notes.HasFaults ? null : ProblemOf(model!));
    }

    private static Problem? ProblemOf(FemmModel model)
    {
        var notes = model.Notes;
        RefuseSettings(model);
        var pins = FemmPoints.Pins(model);
        if (FacesOf(model) is not { } faces)
        {
            // Without faces any property may be in use, and what it asks for is the likelier obstacle.
            model.Labels.ForEach(label => FemmMaterials.Conductivity(model, label));
            model
                .Sides.FindAll(side => side.Boundary is not null)
                .ForEach(side => FemmConditions.IsSolved(model, side.Boundary!));
            return null;
        }
        var labels = FemmMaterials.Labels(model, faces);
        var regions = FemmMaterials.Regions(model, faces, labels);
        var walls = Walls(model, faces, labels);
        var seams = FemmSeams.Take(model, walls);
        walls.AddRange(seams.Where(seam => !seam.IsKelvin).SelectMany(FemmSeams.Glued));
        if (notes.HasFaults)
            return null;
        var kelvin = seams.FindAll(seam => seam.IsKelvin) is [_, ..] rims
            ? Kelvin.Of(model, rims, walls, labels, regions)
            : null;
        var remote =
            kelvin is null || !model.IsAxisymmetric ? null : pins.Find(pin => FemmPoints.IsAtInfinity(pin, kelvin));
        kelvin?.Open(walls, labels, remote?.Value);
        RefuseStrayExternal(model, labels, kelvin);
        if (notes.HasFaults)
            return null;
        pins.RemoveAll(pin => pin == remote);
        var datum = FemmPoints.Datum(model, pins, faces, regions, walls, kelvin);
        return new(Boundaries(walls, notes))
        {
            Title = Title(model.Settings.Text("Comment")),
            Regions = [.. regions.OfType<Region>()],
            IsAxisymmetric = model.IsAxisymmetric,
            Datum = datum,
            Vacuum = FemmMaterials.Vacuum(model),
            Unit = model.Physics.IsElectrostatic ? model.Unit : null,
            Units = model.Physics.Units with { Length = model.Symbol },
            Warnings = notes.Warnings,
        };
    }

    private static void RefuseSettings(FemmModel model)
    {
        var settings = model.Settings;
        void Refuse(string key, FormattableString cause, string advice) =>
            model.Notes.Refuse(FaultKind.Unsupported, settings.WhereIs(key), cause, advice);
        if (settings.Number("Frequency") is var frequency and not 0)
            Refuse("Frequency", $"the frequency is {frequency} Hz, and only static problems are solved", "set it to 0");
        if (settings.Number("dT") is var step and not 0)
            Refuse("dT", $"the time step is {step} s, and only steady problems are solved", "set it to 0");
        if (model.Physics.IsMagnetic && settings.Text("PrevSoln").Trim().Length > 0)
            Refuse("PrevSoln", $"the model builds on a previous solution, which isn't solved", "clear it");
        if (model.Physics.IsMagnetic && model.IsAxisymmetric)
            Refuse("ProblemType", $"axisymmetric magnetics isn't solved: its operator is not div(k grad u)", "");
        var type = settings.Text("ProblemType");
        if (!model.IsAxisymmetric && type.Length > 0 && !type.Equals("planar", StringComparison.OrdinalIgnoreCase))
            Refuse("ProblemType", $"the problem type is {Spelling.Excerpt(type)}", "give planar or axisymmetric");
    }

    private static Faces? FacesOf(FemmModel model)
    {
        if (model.Labels.Count > 0 && model.Sides.Count > 0)
            return Faces.Of(
                model.Sides.ConvertAll(side => side.Shape),
                i => $"the side on {model.Sides[i].Where}",
                model.Notes
            );
        model.Notes.Refuse(
            FaultKind.Region,
            model.Settings.WhereIs(model.Labels.Count == 0 ? "NumBlockLabels" : "NumSegments"),
            $"the model has no {(model.Labels.Count == 0 ? "block labels" : "sides")}",
            "draw an outline, and give each face a material"
        );
        return null;
    }

    /// <summary>The parts of sides that touch a solved face, with their conditions. The axis needs none.</summary>
    private static List<FemmWall> Walls(FemmModel model, Faces faces, FemmLabel?[] labels)
    {
        int Solved(int face) => labels[face] is null ? FemmWall.None : face;
        var walls = new List<FemmWall>();
        foreach (var (shape, source, left, right) in faces.Borders.Where(border => !model.IsOnAxis(border.Shape)))
        {
            var wall = new FemmWall(shape, model.Sides[source], Solved(left), Solved(right));
            if (wall.Face != FemmWall.None && FemmConditions.Of(model, wall) is { } known)
                walls.Add(known);
            else if ((wall.Side.Conductor ?? wall.Side.Boundary) is { } property)
                model.Notes.Warn(wall.Side.Where, $"skipped a side of {property.Shown} that borders no solved face");
            else if (wall.IsInner)
                model.Notes.Warn(wall.Side.Where, $"skipped a side that has no property and parts nothing");
        }
        return walls;
    }

    private static void RefuseStrayExternal(FemmModel model, FemmLabel?[] labels, Kelvin? kelvin)
    {
        // FEMM grades k only once it is told the region's radii.
        if (!model.IsAxisymmetric || model.Notes.HasFaults || model.Settings.Number("extRo") == 0)
            return;
        for (var face = 0; face < labels.Length; face++)
            if (labels[face] is { IsExternal: true } label && kelvin?.Holds(face) != true)
                model.Notes.Refuse(
                    FaultKind.Unsupported,
                    label.Where,
                    $"the label at {label.At} is marked as an external region, but lies in no Kelvin image",
                    "clear the mark, or join its disc to the model by periodic arcs",
                    label.At
                );
    }

    /// <summary>Results go by name, so of two properties with one name the later gets a number. Conductors come first.</summary>
    private static ImmutableArray<Boundary> Boundaries(List<FemmWall> walls, Notes notes)
    {
        var (names, taken) = (new Dictionary<FemmProperty, string>(), new Dictionary<string, int>());
        var owners = walls
            .OrderBy(wall => wall.Owner != wall.Side.Conductor)
            .Select(wall => wall.Owner)
            .OfType<FemmProperty>();
        foreach (var owner in owners.Distinct())
        {
            var stem = string.IsNullOrWhiteSpace(owner.Name) ? "unnamed" : owner.Name;
            var name = stem;
            while (!taken.TryAdd(name, 1))
                name = FormattableString.Invariant($"{stem} ({++taken[stem]})");
            if ((names[owner] = name) != owner.Name)
                notes.Warn(
                    owner.Where,
                    $"the name {owner.Shown} is empty or taken, so results call this property {Spelling.Excerpt(name)}"
                );
        }
        return Chains.Of(
            walls.ConvertAll(wall => new Boundary(
                wall.Shape,
                wall.Condition!,
                wall.Owner is null ? null : names[wall.Owner]
            ))
        );
    }

    private static string? Title(string comment) =>
        comment.Split(@"\n")[0].Trim() is var first and not ("" or "Add comments here.") ? first : null;
}

namespace HybridBem;

/// <summary>Checks that conditions suit what their edges touch.</summary>
internal static class ContactChecks
{
    /// <summary>Refuses floating conductors that touch other conductors.</summary>
    public static void ShortCircuits(Problem problem, Arrangement arrangement, Faults faults)
    {
        var (drawing, boundaries) = (arrangement.Drawing, problem.Boundaries);
        for (var vertex = 0; vertex < drawing.Points.Count; vertex++)
        {
            var floating = -1;
            foreach (var half in arrangement.Halves.Leaving(vertex))
                if (boundaries[drawing.Edges[half / 2].Boundary].Condition is FloatingCondition)
                    floating = drawing.Edges[half / 2].Boundary;
            if (floating < 0)
                continue;
            foreach (var half in arrangement.Halves.Leaving(vertex))
            {
                var other = drawing.Edges[half / 2].Boundary;
                var (_, condition, name) = boundaries[other];
                if (!condition.HoldsValue || (condition is FloatingCondition && name == boundaries[floating].Name))
                    continue;
                ReportShort(problem, floating, other, drawing.Points[vertex], faults);
                break;
            }
        }
    }

    /// <summary>Refuses interfaces with a region on just one side. True when there is none such.</summary>
    public static bool Interfaces(Problem problem, Arrangement arrangement, int[] regionOf, Faults faults)
    {
        var blamed = -1;
        for (var e = 0; e < arrangement.Drawing.Edges.Count; e++)
        {
            var boundary = arrangement.Drawing.Edges[e].Boundary;
            if (
                boundary == blamed
                || problem.Boundaries[boundary].Condition is not (InterfaceCondition or ContactCondition)
            )
                continue;
            var (left, right) = (regionOf[arrangement.FaceOf(2 * e)], regionOf[arrangement.FaceOf(2 * e + 1)]);
            if (left == Edge.NoFace == (right == Edge.NoFace))
                continue;
            var at = arrangement.Drawing.Courses[e].Middle;
            faults.Add(
                FaultKind.Interface,
                $"{Faults.Describe(problem, boundary)} is an interface with no region on one side at {at}",
                "list a region for each side, or give it another condition",
                at
            );
            blamed = boundary;
        }
        return blamed < 0;
    }

    /// <summary>Refuses probes that lie in no solved face.</summary>
    public static void Probes(Problem problem, Locator? locator, Faults faults)
    {
        for (var i = 0; i < problem.Probes.Length; i++)
        {
            var at = problem.Probes[i];
            if (!ShapeChecks.IsInRange(at))
                ShapeChecks.OutOfRange(FormattableString.Invariant($"probe {i + 1}"), at, faults);
            else if (locator?.Locate(at).Face == Edge.NoFace)
                faults.Add(
                    FaultKind.Outside,
                    $"probe {i + 1} at {at} is outside every region",
                    "move it into one or onto its boundary",
                    at
                );
        }
    }

    /// <summary>Refuses a datum that lies in no solved face, and warns of one that has nothing to fix.</summary>
    public static void Datum(Datum datum, Geometry? geometry, Faults faults)
    {
        if (!ShapeChecks.IsInRange(datum.At))
            ShapeChecks.OutOfRange("the datum", datum.At, faults);
        else if (!double.IsFinite(datum.Value))
            faults.Add(FaultKind.NotFinite, $"the datum is given {datum.Value}", "give a finite number", datum.At);
        else if (geometry?.Locate(datum.At).Face is Edge.NoFace)
            faults.Add(
                FaultKind.Outside,
                $"the datum at {datum.At} is outside every region",
                "move it into one or onto its boundary",
                datum.At
            );
        else if (geometry?.Faces[geometry.Locate(datum.At).Face].IsFixed == true)
            faults.Warn($"the datum at {datum.At} has no effect, since u is fixed there already");
    }

    /// <summary>Refuses faces where u is free by a constant that changes its sign from one to the next.</summary>
    public static void Signs(Problem problem, Components components, Faults faults)
    {
        for (var face = 0; face < problem.Regions.Length; face++)
            if (components.IsOpposed(face))
                faults.Add(
                    FaultKind.Unsupported,
                    $"only an antiperiodic pair joins {Faults.DescribeRegion(problem, face)} to {Faults.DescribeRegion(problem, components.Of(face))}, and nothing fixes u in either",
                    "give a value somewhere",
                    problem.Regions[face].At
                );
    }

    private static void ReportShort(Problem problem, int floating, int other, Point at, Faults faults) =>
        faults.Add(
            FaultKind.ShortCircuit,
            $"the floating {Faults.Describe(problem, floating)} touches {Faults.Describe(problem, other)} at {at}",
            "part them, or give both one condition and name",
            at
        );
}

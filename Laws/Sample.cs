namespace HybridBem;

/// <summary>A problem to try a stage on. It prints as a problem file, so that a counterexample can be pasted and run.</summary>
/// <param name="Problem">The problem, with its tolerance or its fixed mesh.</param>
public sealed record Sample(Problem Problem)
{
    internal Sample(Sketch sketch)
        : this(sketch.ToProblem()) => Sketch = sketch;

    /// <summary>What a generated sample was drawn from, and shrinks by.</summary>
    internal Sketch? Sketch { get; }

    /// <summary>The sample that printed as this text.</summary>
    /// <exception cref="Exception">The text is no problem file. <see cref="Fault.In"/> gives the faults.</exception>
    public static Sample Parse(string text) => new(ProblemJson.Parse(text).ThrowIfFail());

    /// <summary>Its fixed mesh, or else the mesh of the first <see cref="Plan"/> for its tolerance.</summary>
    /// <exception cref="Exception">The problem has faults, which a generated one never has.</exception>
    public Mesh ToMesh() =>
        Geometry
            .Of(Problem)
            .Bind(geometry =>
                Problem.Mesh is { } options
                    ? Meshing.Uniform(geometry, options)
                    : Meshing.HighOrder(geometry, Problem.Tolerance)
            )
            .ThrowIfFail();

    /// <summary>True for equal problems.</summary>
    public bool Equals(Sample? other) => Problem == other?.Problem;

    /// <inheritdoc/>
    public override int GetHashCode() => Problem.GetHashCode();

    /// <summary>The problem file; or the problem's own text, if it holds a C# function that no file can.</summary>
    public override string ToString() => ProblemJson.Write(Problem).IfFail(_ => Problem.ToString()).TrimEnd();
}

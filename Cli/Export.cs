using LanguageExt;

namespace HybridBem;

/// <summary>A kind of file that a solve can save.</summary>
/// <param name="Subject">What it shows.</param>
/// <param name="Format">Its extension.</param>
/// <param name="Description">Its line in the help.</param>
/// <param name="Render">Its text.</param>
internal sealed record Export(
    string Subject,
    string Format,
    string Description,
    Func<Answer, Request, Fin<string>> Render
)
{
    public static readonly ImmutableArray<Export> All =
    [
        new("field", "svg", "Draw u, with contours and a colour bar.", (answer, request) =>
            Pictures.Field(answer.Solution, request.Window)
        ),
        new("gradient", "svg", "Draw the size of the gradient, and mark its peak.", (answer, request) =>
            Pictures.Gradient(answer.Solution, request.Window)
        ),
        new("flow", "svg", "Draw field lines over the contours: a flow net.", (answer, request) =>
            Pictures.Flow(answer.Solution, request.Window)
        ),
        new("mesh", "svg", "Draw the elements, patches and conditions.", (answer, request) =>
            Pictures.Mesh(answer.Solution.Mesh, request.Window)
        ),
        new("boundary", "svg", "Chart u and the flux along the boundaries.", (answer, request) =>
            request.Along is { } name
                ? Pictures.Boundary(answer.Solution, name, request.Window)
                : Pictures.Boundary(answer.Solution, request.Window)
        ),
        new("boundary", "csv", "Save u and the flux along the boundaries.", (answer, request) =>
            request.Along is { } name
                ? Tables.Boundary(answer.Solution, name).Map(table => table.ToCsv())
                : Tables.Boundary(answer.Solution).ToCsv()
        ),
        new("grid", "csv", "Save u and its gradient on a grid.", (answer, request) =>
            Tables
                .Grid(answer.Solution, request.Grid.Columns, request.Grid.Rows, request.Window)
                .Map(table => table.ToCsv())
        ),
        new("stress", "svg", "Draw the shear stress, centroid and shear centre.", (answer, request) =>
            StressPicture.Of(
                answer.Solution,
                answer.Section!.Centroid,
                answer.Section.ShearCenter,
                answer.Section.PeakShear,
                request.Window
            )
        )
        {
            Verb = Verb.Section,
        },
    ];

    /// <summary>The command that has it.</summary>
    public Verb Verb { get; init; } = Verb.Solve;

    public string Option => $"--{Subject}-{Format}";

    /// <summary>Its text. The solve is done by now, so a lack of memory is this file's own.</summary>
    public Fin<string> Text(Answer answer, Request request)
    {
        try
        {
            return Render(answer, request);
        }
        catch (OutOfMemoryException)
        {
            var remedy =
                Subject == "grid" ? "Give --grid fewer points"
                : Subject == "boundary" ? "Pick one boundary with --along"
                : "Pick a part with --window";
            return new Fault(FaultKind.Limit, $"There isn't enough memory to make it. {remedy}.");
        }
    }
}

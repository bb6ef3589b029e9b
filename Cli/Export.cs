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
    Func<Solution, Request, Fin<string>> Render
)
{
    public static readonly ImmutableArray<Export> All =
    [
        new("field", "svg", "Draw u, with contours and a colour bar.", (solution, request) =>
            Pictures.Field(solution, request.Window)
        ),
        new("mesh", "svg", "Draw the elements, patches and conditions.", (solution, request) =>
            Pictures.Mesh(solution.Mesh, request.Window)
        ),
        new("boundary", "svg", "Chart u and the flux along the boundaries.", (solution, request) =>
            request.Along is { } name ? Pictures.Boundary(solution, name) : Pictures.Boundary(solution)
        ),
        new("boundary", "csv", "Save u and the flux along the boundaries.", (solution, request) =>
            request.Along is { } name
                ? Tables.Boundary(solution, name).Map(table => table.ToCsv())
                : Tables.Boundary(solution).ToCsv()
        ),
        new("grid", "csv", "Save u and its gradient on a grid.", (solution, request) =>
            Tables.Grid(solution, request.Grid.Columns, request.Grid.Rows, request.Window).Map(table => table.ToCsv())
        ),
    ];

    public string Option => $"--{Subject}-{Format}";
}

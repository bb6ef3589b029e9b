using static System.FormattableString;

namespace HybridBem.Tests;

/// <summary>A reported number beside the true one.</summary>
/// <param name="What">Its name.</param>
/// <param name="Found">What was reported.</param>
/// <param name="Exact">The truth.</param>
/// <param name="Scale">What the promise measures its error against.</param>
/// <param name="Floor">The relative error that rounding, or the truth's own, may reach.</param>
internal sealed record Truth(string What, double Found, double Exact, double Scale, double Floor = 1e-13)
{
    public double Error => Math.Abs(Found - Exact) / Scale is var error and not double.NaN ? error : double.MaxValue;

    /// <summary>True for a number that only the promise of the whole field covers.</summary>
    public bool IsOfField { get; init; }

    /// <summary>A number whose error is measured against its own size.</summary>
    public static Truth Of(string what, double found, double exact) => new(what, found, exact, Math.Abs(exact));

    public override string ToString() =>
        Invariant($"{What} is {Found}, not {Exact}: off by {Error:0.0e0} of {Scale:G3}");
}

/// <summary>What a tolerance promises, held against the truth.</summary>
internal sealed record Judgement(double Tolerance, double Estimate, int Unknowns, string? Reason, Truth[] Truths)
{
    public bool Converged => Reason is null && Estimate <= Tolerance;

    /// <summary>The largest true error that is above rounding.</summary>
    public double Error => Truths.Where(t => t.Error > 10 * t.Floor).Select(t => t.Error).Append(0).Max();

    /// <summary>True when the error is within the tolerance, and at most ten times the estimate.</summary>
    public bool Holds => Converged && Error <= Math.Min(Tolerance, 10 * Estimate);

    /// <summary>The worst fault there is.</summary>
    public bool IsWrong => Converged && Error > Tolerance;

    /// <summary>True when the error is over ten times the estimate, converged or not.</summary>
    public bool IsUnderestimated => Error > 10 * Estimate;

    public override string ToString() =>
        Invariant($"At {Tolerance:0.##e0}: estimate {Estimate:0.0e0}, {Unknowns} unknowns. {Reason}")
        + string.Concat(
            Truths.Where(t => t.Error > 10 * t.Floor).OrderByDescending(t => t.Error).Take(3).Select(t => $"\n  {t}")
        );
}

/// <summary>Problems, and what is known of their answers.</summary>
internal sealed record Trial(Problem[] Problems, Func<Report[], IEnumerable<Truth>> Truths)
{
    public static Trial Of(Problem problem, Func<Report, IEnumerable<Truth>> truths) =>
        new([problem], reports => truths(reports[0]));

    public Trial Under(Promise promise) =>
        new([.. Problems.Select(problem => problem with { Promise = promise })], reports =>
            Truths(reports).Where(truth => promise == Promise.Field || !truth.IsOfField)
        );

    public Judgement Run(double tolerance, SolveOptions? options = null)
    {
        var reports = new List<Report>();
        foreach (var problem in Problems)
        {
            var result = Bem.Solve(problem with { Tolerance = tolerance }, options);
            if (result.IsFail)
                return new(tolerance, double.NaN, 0, ((LanguageExt.Common.Error)result).Message, []);
            reports.Add((Report)result);
        }
        return new(
            tolerance,
            reports.Max(report => report.EstimatedError ?? double.PositiveInfinity),
            reports.Max(report => report.Unknowns),
            reports.Find(report => report.Converged != true) is { } failed ? failed.Reason ?? "Not converged." : null,
            [.. Truths([.. reports])]
        );
    }

    /// <summary>The problems as files, to run again from the command line.</summary>
    public string Files(double tolerance) =>
        string.Join(
            '\n',
            Problems.Select(problem => ProblemJson.Write(problem with { Tolerance = tolerance }).IfFail("(no file)"))
        );
}

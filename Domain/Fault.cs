using LanguageExt;
using LanguageExt.Common;

namespace HybridBem;

/// <summary>The cause of a <see cref="Fault"/>. The numbers are the errors' codes, and never change.</summary>
public enum FaultKind
{
    /// <summary>A file's text can't be read as a problem.</summary>
    Syntax = 1,

    /// <summary>A formula doesn't parse.</summary>
    Formula = 2,

    /// <summary>A number, name or shape is missing or out of its range.</summary>
    InvalidValue = 3,

    /// <summary>The input is past one of the stated <see cref="Limits"/>.</summary>
    Limit = 4,

    /// <summary>An outline has a gap.</summary>
    OpenOutline = 5,

    /// <summary>Two boundaries cross.</summary>
    Crossing = 6,

    /// <summary>Two boundaries run along each other.</summary>
    Overlap = 7,

    /// <summary>The regions don't each pick a face of their own.</summary>
    Region = 8,

    /// <summary>An interface has no region on one side.</summary>
    Interface = 9,

    /// <summary>A name isn't that of a boundary of the kind needed, as for a terminal that isn't there.</summary>
    UnknownName = 10,

    /// <summary>Nothing fixes u in a region, and its fluxes don't balance.</summary>
    Unbalanced = 11,

    /// <summary>A floating conductor touches another conductor.</summary>
    ShortCircuit = 12,

    /// <summary>Boundary data are infinite or undefined somewhere.</summary>
    NotFinite = 13,

    /// <summary>A point lies outside every region.</summary>
    Outside = 14,

    /// <summary>There is no corner where one is asked for.</summary>
    NoCorner = 15,

    /// <summary>A patch reaches another side or patch.</summary>
    PatchReach = 16,

    /// <summary>The chosen method can't treat this problem.</summary>
    Unsupported = 17,

    /// <summary>The linear system is singular.</summary>
    Singular = 18,

    /// <summary>The caller cancelled the solve.</summary>
    Cancelled = 19,
}

/// <summary>Why a stage has no result. The message names the cause and the place, and says what to do.</summary>
public sealed record Fault : Expected
{
    /// <summary>A fault of this kind.</summary>
    public Fault(FaultKind kind, string message, Point? at = null)
        : base(message, (int)kind, Option<Error>.None) => At = at;

    /// <summary>The cause.</summary>
    public FaultKind Kind => (FaultKind)Code;

    /// <summary>The place in the plane, where the fault has one.</summary>
    public Point? At { get; }

    /// <summary>
    /// Every fault that an error holds, in order. An exception converts to an error, so this also gives the faults that
    /// <c>ThrowIfFail</c> threw.
    /// </summary>
    public static ImmutableArray<Fault> In(Error error) =>
        error switch
        {
            Fault fault => [fault],
            ManyErrors many => [.. many.Errors.AsEnumerable().SelectMany(inner => In(inner))],
            Exceptional => Thrown(error.ToException()),
            _ =>
            [
                new Fault(
                    Enum.IsDefined((FaultKind)error.Code) ? (FaultKind)error.Code : FaultKind.InvalidValue,
                    error.Message
                ),
            ],
        };

    /// <summary>The exception that <c>ThrowIfFail</c> throws. Its code is the kind, and <see cref="In"/> gives the fault back.</summary>
    public override ErrorException ToErrorException()
    {
        var exception = base.ToErrorException();
        exception.Data[nameof(Fault)] = this;
        return exception;
    }

    /// <summary>One error for all of these faults. There must be at least one.</summary>
    internal static Error All(IReadOnlyList<Fault> faults) =>
        faults.Count == 1 ? faults[0] : Many(faults.ToArray<Error>());

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    private static ImmutableArray<Fault> Thrown(Exception exception) =>
        exception switch
        {
            AggregateException many => [.. many.InnerExceptions.SelectMany(inner => Thrown(inner))],
            ManyExceptions many => [.. many.Errors.AsEnumerable().SelectMany(inner => Thrown(inner))],
            _ => [exception.Data[nameof(Fault)] as Fault ?? new(FaultKind.InvalidValue, exception.Message)],
        };
}

namespace HybridBem;

/// <summary>A number in terms of a system's unknowns: Known[load] + Σ Weights[k] x[First + k].</summary>
/// <param name="First">The column of A that the first weight goes with.</param>
/// <param name="Weights">None where the number is given; one for each term of the series on a patch's arc.</param>
/// <param name="Known">The part that the data give, for each load.</param>
public sealed record LinearForm(int First, ImmutableArray<double> Weights, ImmutableArray<double> Known)
{
    /// <summary>True for the same columns and numbers.</summary>
    public bool Equals(LinearForm? other) =>
        other is not null && First == other.First && Weights.SameAs(other.Weights) && Known.SameAs(other.Known);

    /// <inheritdoc/>
    public override int GetHashCode() => First;

    /// <summary>The form as a sum.</summary>
    public override string ToString() => $"{Known.Brief()} + {Weights.Brief()} · x[{First}..]";
}

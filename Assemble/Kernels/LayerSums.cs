using System.Runtime.CompilerServices;
using static HybridBem.VectorMath;
using Reals = System.Numerics.Vector<double>;

namespace HybridBem;

/// <summary>
/// What a kernel gives for each Φ_j of a panel and a vector of targets. Here ds is the element's true length, and vectors
/// are in the face's own coordinates.
/// </summary>
internal sealed class LayerSums
{
    private readonly Entry[] entries = new Entry[Basis.MaxOrder];

    /// <summary>Whether <see cref="Pull"/> and <see cref="Swirl"/> are wanted.</summary>
    public bool HasGradients { get; set; }

    /// <summary>∫ Φ_j G ds.</summary>
    public ref Reals Single(int j) => ref entries[j].Single;

    /// <summary>∫ Φ_j ∂G/∂n ds.</summary>
    public ref Reals Double(int j) => ref entries[j].Double;

    /// <summary>∫ Φ_j ∇_z G ds.</summary>
    public ref Lanes Pull(int j) => ref entries[j].Pull;

    /// <summary>∫ Φ_j B ds. By parts, the gradient of ∫ u ∂G/∂n ds is [u B] - ∫ B du/ds ds.</summary>
    public ref Lanes Swirl(int j) => ref entries[j].Swirl;

    public void Clear(int order) => entries.AsSpan(0, order).Clear();

    /// <summary>Adds the sums over a piece of the panel, at whose k-th node Φ_j is values[j × count + k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(LayerSums piece, int count, ReadOnlySpan<double> values)
    {
        var parts = piece.entries.AsSpan(0, count);
        for (var j = 0; j * count < values.Length; j++)
        {
            var row = values.Slice(j * count, parts.Length);
            ref var sum = ref entries[j];
            var (single, dipole) = (sum.Single, sum.Double);
            for (var k = 0; k < row.Length; k++)
            {
                var value = new Reals(row[k]);
                (single, dipole) = (Fma(value, parts[k].Single, single), Fma(value, parts[k].Double, dipole));
            }
            (sum.Single, sum.Double) = (single, dipole);
            if (!HasGradients)
                continue;
            var (pull, swirl) = (sum.Pull, sum.Swirl);
            for (var k = 0; k < row.Length; k++)
                (pull, swirl) = (pull + row[k] * parts[k].Pull, swirl + row[k] * parts[k].Swirl);
            (sum.Pull, sum.Swirl) = (pull, swirl);
        }
    }

    private struct Entry
    {
        public Reals Single;
        public Reals Double;
        public Lanes Pull;
        public Lanes Swirl;
    }
}

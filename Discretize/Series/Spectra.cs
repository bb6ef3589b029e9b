using System.Runtime.InteropServices;

namespace HybridBem;

/// <summary>The spectra and local problems met in one geometry. Most corners of a real drawing share theirs with many others.</summary>
internal sealed class Spectra
{
    private readonly Dictionary<Fan, Spectrum> spectra = [];
    private readonly Dictionary<Key, object> shared = [];

    public Spectrum Of(Fan fan)
    {
        lock (spectra)
            return spectra.TryGetValue(fan, out var spectrum) ? spectrum : spectra[fan] = new(fan);
    }

    /// <summary>What a pure function makes of an owner and some numbers, made once.</summary>
    public T Shared<TOwner, T>(TOwner owner, double[] numbers, Func<TOwner, double[], T> make)
        where TOwner : class
        where T : class
    {
        var key = new Key(owner, numbers, typeof(T));
        lock (shared)
            if (shared.TryGetValue(key, out var known))
                return (T)known;
        var made = make(owner, numbers);
        lock (shared)
            return shared.TryAdd(key, made) ? made : (T)shared[key];
    }

    private sealed record Key(object Owner, double[] Numbers, Type Kind)
    {
        public bool Equals(Key? other) =>
            ReferenceEquals(Owner, other?.Owner) && Kind == other.Kind && Numbers.AsSpan().SequenceEqual(other.Numbers);

        public override int GetHashCode()
        {
            var hash = (long)Owner.GetHashCode();
            foreach (var bits in MemoryMarshal.Cast<double, long>(Numbers))
                hash = (hash << 5) - hash + (bits & long.MaxValue).GetHashCode();
            return hash.GetHashCode();
        }
    }
}

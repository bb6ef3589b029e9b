using static System.FormattableString;

namespace HybridBem.Tests.Trials;

/// <summary>A family and a seed, which between them fix a trial, its tolerance and its promise.</summary>
/// <param name="Family">The family's name.</param>
/// <param name="Seed">The trial's number.</param>
internal sealed record Draw(string Family, int Seed)
{
    public static ImmutableArray<(string Name, Func<Dice, Trial> Trial)> Families { get; } =
    [
        ("polygons", dice => Specimen.Of(dice.Count(0, 1_000_000)).ToTrial()),
        ("channels", Channel.Of),
        ("bends", Strips.Bent),
        ("tubes", Strips.Tube),
        ("fillets", Fillets.Of),
        ("wires", Wires.Of),
        ("rings", Rings.Layered),
        ("horns", dice => dice.Chance(0.4) ? Rings.Crescent(dice) : Rings.Horn(dice)),
        ("layers", Layers.Plain),
        ("films", Composites.Films),
        ("fins", Fins.Of),
        ("slits", Slits.Of),
        ("open", Rings.Open),
        ("solids", Composites.Solids),
        ("endless", Endless.Of),
        ("remote", Remote.Of),
        ("jumps", Layers.WithJumps),
        ("revolved", Revolved.Of),
        ("curves", Curves.Of),
        ("anisotropy", Anisotropic),
    ];

    /// <summary>The throws that shrinking has set to 0.</summary>
    public ImmutableHashSet<int> Calmed { get; init; } = [];

    /// <summary>Spread evenly over the decades from 1e-2 to 1e-10.</summary>
    public double Tolerance => new Dice(~Key, []).Decades(1e-2, 1e-10);

    public Promise Promise => new Dice(~Key / 2, []).Chance(0.4) ? Promise.Totals : Promise.Field;

    private ulong Key => Family.Aggregate((ulong)Seed, (key, letter) => key * 131 + letter);

    public Trial ToTrial() => ToTrial(new(Key, Calmed));

    /// <summary>The same with one more throw calmed.</summary>
    public IEnumerable<Draw> Simpler()
    {
        var dice = new Dice(Key, Calmed);
        ToTrial(dice);
        return Enumerable.Range(0, dice.Throws).Except(Calmed).Select(i => this with { Calmed = Calmed.Add(i) });
    }

    public override string ToString() => Invariant($"{Family} {Seed} ({Promise}, {Tolerance:0.##e0})");

    private Trial ToTrial(Dice dice) => Families.First(family => family.Name == Family).Trial(dice).Under(Promise);

    private static Trial Anisotropic(Dice dice) =>
        dice.Count(0, 3) switch
        {
            0 => Layers.Anisotropic(dice),
            1 => Composites.Films(dice, isAnisotropic: true),
            _ => Fillets.Of(dice, dice.Anisotropy(100)),
        };
}

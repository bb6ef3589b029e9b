using System.Globalization;

namespace HybridBem;

/// <summary>Prints a record without the members that say nothing: nulls, empty lists and defaults.</summary>
/// <param name="type">The record's name.</param>
internal sealed class RecordText(string type)
{
    private readonly List<string> members = [];

    public RecordText With(string name, object? value, object? unless = null)
    {
        if (value is not null && !value.Equals(unless))
            members.Add(string.Create(CultureInfo.InvariantCulture, $"{name} = {value}"));
        return this;
    }

    public RecordText With<T>(string name, ImmutableArray<T> list) =>
        list.IsDefaultOrEmpty ? this : With(name, list.Brief());

    public override string ToString() =>
        members.Count == 0 ? $"{type} {{ }}" : $"{type} {{ {string.Join(", ", members)} }}";
}

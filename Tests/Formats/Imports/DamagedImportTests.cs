using System.Text;
using System.Text.RegularExpressions;
using LanguageExt;
using static HybridBem.Tests.Imported;

namespace HybridBem.Tests;

/// <summary>Every reader, on files as people save them and on damaged ones.</summary>
public partial class DamagedImportTests
{
    private static readonly string[] Oddities =
    [
        "0",
        "-1",
        "1",
        "2",
        "3",
        "4",
        "5",
        "0.5",
        "180",
        "360",
        "-180",
        "1e-9",
        "1e-300",
        "1e99",
        "1e999",
        "99999",
        "NaN",
        "",
        "x",
        "+",
        "\n",
    ];

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["coax.fee"] = Encoding.UTF8.GetBytes(Example("coax.fee")),
        ["open.fee"] = Encoding.UTF8.GetBytes(KelvinTests.WireOverGround().Text),
        ["ball.fee"] = Encoding.UTF8.GetBytes(KelvinTests.Sphere(2).PointProperty("far", "Vp=1").Mark((0, 9), 1).Text),
        ["coil.fem"] = Encoding.UTF8.GetBytes(
            new FemmSample("fem")
                .Material("iron", "Mu_x=9 Mu_y=3 J_re=1 LamType=0 LamFill=0.9")
                .Circuit("coil", 1, "TotalAmps_re=2")
                .Boundary("rim", 0, "A_1=2")
                .Boundary("seam", 5)
                .PointProperty("pin", "A_re=1 I_re=0")
                .Box(4, 4, left: 2, right: 2, top: 1)
                .Circle((2, 2), 1)
                .Mark((2, 0), 1)
                .Label((2, 2), circuit: 1)
                .Label((0.5, 0.5), flags: 2)
                .Text
        ),
        ["microstrip.lst"] = Encoding.UTF8.GetBytes(Example("microstrip.lst")),
        ["plate.dxf"] = DxfSample.Text(DxfSample.Plate),
        ["binary.dxf"] = DxfSample.Binary(DxfSample.Plate, isR12: false),
    };

    public static TheoryData<string> Names => [.. Files.Keys];

    public static TheoryData<string> TextNames => [.. Files.Keys.Where(name => name != "binary.dxf")];

    [Theory]
    [MemberData(nameof(TextNames))]
    public void Encodings_line_ends_and_locales_change_nothing(string name)
    {
        var (problem, text) = (ProblemFile.Read(name, Files[name]).Ok(), Encoding.UTF8.GetString(Files[name]));
        foreach (
            var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1]
        )
        foreach (var end in (string[])["\n", "\r\n", "\r", " \t\n"])
        {
            byte[] saved = [.. encoding.GetPreamble(), .. encoding.GetBytes(text.TrimEnd().ReplaceLineEndings(end))];
            var again = ProblemFiles.Abroad(() => ProblemFile.Read(name, saved)).Ok();
            Assert.Equal(problem, again);
            Assert.Equal<string>(problem.Warnings, again.Warnings);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cut_off_file_is_refused_or_has_lost_nothing(string name)
    {
        var whole = ProblemFile.Read(name, Files[name]).Ok();
        for (var length = 0; length < Files[name].Length; length++)
            ProblemFile.Read(name, Files[name].AsSpan(0, length)).IfSucc(problem => Assert.Equal(whole, problem));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_file_gives_a_problem_or_a_fault(string name)
    {
        var (random, read) = (new Random(name.Length), 0);
        for (var round = 0; round < 1000; round++)
        {
            var damaged = Damaged(Encoding.Latin1.GetString(Files[name]), random);
            Fin<Problem> result = default;
            var thrown = Record.Exception(() => result = ProblemFile.Read(name, Encoding.Latin1.GetBytes(damaged)));
            Assert.True(thrown is null, $"{thrown}\n{damaged}");
            read += result.IsSucc ? 1 : 0;
            Assert.All(ProblemFiles.FaultsOf(result), fault => Assert.DoesNotContain(fault.Message, char.IsControl));
        }
        Assert.InRange(read, 20, 980);
    }

    [GeneratedRegex(@"[^\s\0]+")]
    private static partial Regex Word();

    /// <summary>Changes a few words, lines or bytes.</summary>
    private static string Damaged(string text, Random random)
    {
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var (words, lines) = (Word().Matches(text), text.Split('\n').ToList());
            var (word, line, at) = (
                words[random.Next(words.Count)],
                random.Next(lines.Count),
                random.Next(text.Length)
            );
            string Replaced(string by) => text[..word.Index] + by + text[(word.Index + word.Length)..];
            text = random.Next(8) switch
            {
                0 => text[..at] + (char)random.Next(256) + text[(at + 1)..],
                1 => string.Join('\n', lines.Where((_, i) => i != line)),
                2 => string.Join('\n', [.. lines[..line], lines[random.Next(lines.Count)], .. lines[line..]]),
                3 => Replaced(words[random.Next(words.Count)].Value),
                _ => Replaced(Oddities[random.Next(Oddities.Length)]),
            };
        }
        return text;
    }
}

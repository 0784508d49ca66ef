using System.Buffers.Binary;

namespace DirmLang.Generator.Tests;

public class SavedStateTests
{
    private const int HeaderLength = 14;

    private const string Plain = """
        observable a, b; releasable h;
        plant P { initial X; X -> Y on a; Y -> X on h; }
        plant Q { var n: 0..2 = 0; initial Z; Z -> Z on b if n < 2 do n := n + 1; }
        transducer T { initial Off; Off -> On on h; On -> Off on h release; }
        release R when Q.n == 2;
        secret S = P.Y;
        check C: S is opaque under R, T;
        """;

    private static readonly string Fixtures = Path.Combine(Repository.Root, "tests", "DirmLang.Generator.Tests", "Fixtures");

    [Theory]
    [InlineData("observable a, b; releasable h;", "/* note */ releasable h;\n observable b; observable a;")]
    [InlineData("initial X; X -> Y on a; Y -> X on h;", "states Y, Unused, X; Y -> X on h; X -> Y on a; X -> Y on a; initial X;")]
    [InlineData("check C: S is opaque under R, T;", "model Other; check D: S is not opaque under T, R;")]
    [InlineData("var n: 0..2", "var n: -5..9")]
    [InlineData("S = P.Y", "S = not P.X")]
    public void The_fingerprint_ignores_how_a_model_is_written(string before, string after) =>
        Assert.Equal(FingerprintOf(Plain), FingerprintOf(Edit(before, after)));

    [Fact]
    public void The_fingerprint_ignores_the_order_of_plants() =>
        Assert.Equal(FingerprintOf(Plain), FingerprintOf(string.Join('\n', Plain.Split('\n').Reverse())));

    [Theory]
    [InlineData("observable a, b;", "observable a; unobservable b;")]
    [InlineData("Y -> X on h;", "Y -> X on h; Y -> Y on h;")]
    [InlineData("initial X;", "initial Y;")]
    [InlineData("Q.n == 2", "Q.n == 1")]
    [InlineData("S = P.Y", "S = P.X")]
    [InlineData("is opaque", "is opaque forever")]
    [InlineData("is opaque", "is opaque for 1 step")]
    [InlineData("Z", "W")]
    public void The_fingerprint_follows_what_a_model_means(string before, string after) =>
        Assert.NotEqual(FingerprintOf(Plain), FingerprintOf(Edit(before, after)));

    [Fact]
    public void Format_1_still_opens_in_both_forms_and_is_still_what_monitors_and_observers_write()
    {
        var source = File.ReadAllText(Path.Combine(Fixtures, "saved-state-1.dirm"));
        var assembly = CSharp.ForNetStandard(Models.Emit(source, Models.Tables).Code, Models.Emit(source, Models.Sets).Code);
        var lines = File.ReadAllLines(Path.Combine(Fixtures, "saved-state-1.txt"));
        Assert.Equal(12, lines.Length);
        foreach (var line in lines.Select(line => line.Split('\t')))
        {
            var saved = Convert.FromHexString(line[1]);
            Assert.All(Specimen.Forms, form =>
                Assert.Equal(line[2], Summary(Instance.Restore(assembly.GetType($"{form}.Stored+{line[0]}")!, saved), line[0]))
            );
        }

        var written = Models.Lower(source).Checks.SelectMany(check => FixtureLines(new Specimen(check, assembly, "Stored"))).ToList();
        Assert.Equal(lines.Where(line => !line.Contains("Publisher")), written.Where(line => !line.Contains("Publisher")));

        // A publisher of format 1 is saved again in format 2, with all that it held.
        foreach (var (old, now) in lines.Zip(written).Select(pair => (pair.First.Split('\t'), pair.Second.Split('\t'))))
        {
            Assert.Equal(
                now[1],
                Convert.ToHexString(Instance.Restore(assembly.GetType($"Sets.Stored+{old[0]}")!, Convert.FromHexString(old[1])).Save())
            );
        }
    }

    [Theory]
    [InlineData("Monitor", "Sets.MedicalCloud+BatchedMonitor", "another model or check")]
    [InlineData("Monitor", "Tables.Courier+LiveMonitor", "another model or check")]
    [InlineData("Publisher", "Tables.MedicalCloud+PrivacyMonitor", "another kind")]
    public void State_from_elsewhere_is_refused(string role, string reader, string cause)
    {
        var specimen = Corpus.Specimens[0];
        var saved = Instance.Start(specimen.Type("Tables", role)).Save();
        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => Instance.Restore(specimen.Assembly.GetType(reader)!, saved)).Message
        );
    }

    [Fact]
    public void A_later_format_is_named_as_such()
    {
        var type = Corpus.Specimens[0].Type("Tables", "Monitor");
        var saved = Instance.Start(type).Save();
        saved[4] = 3;
        Assert.Contains("format version 3", Assert.Throws<InvalidDataException>(() => Instance.Restore(type, saved)).Message);
    }

    [Fact]
    public void Damaged_state_is_refused() => Fuzz(6, (type, _, saved, random) =>
        {
            var damaged = Mutate(saved, 0, random);
            Assert.True(damaged.SequenceEqual(saved) || Record.Exception(() => Instance.Restore(type, damaged)) is InvalidDataException);
        });

    [Fact]
    public void Damage_behind_a_mended_checksum_is_refused_or_gives_an_instance_that_works()
    {
        int refused = 0,
            accepted = 0;
        Fuzz(25, (type, specimen, saved, random) =>
        {
            Instance? instance = null;
            if (Record.Exception(() => instance = Instance.Restore(type, Seal(Mutate(saved[..^8], HeaderLength, random)))) is { } refusal)
            {
                Assert.IsType<InvalidDataException>(refusal);
                refused++;
                return;
            }

            accepted++;
            foreach (var each in specimen.Check.Plant.Events)
            {
                if (type.Name.EndsWith("Observer", StringComparison.Ordinal))
                {
                    instance!.Call(
                        "TryObserve",
                        instance.Publication($"{(each.Kind == EventKind.Observable ? "Event" : "Log")}: {each.Name}")
                    );
                }
                else if (instance!.Successors(each.Name) is [var successor, ..])
                {
                    instance.Call("Step", instance.Event(each.Name), successor);
                }

                Assert.Equal(Summary(instance, type.Name), Summary(Instance.Restore(type, instance.Save()), type.Name));
            }
        });
        Assert.True(refused > 1000 && accepted > 100, $"{refused} refused, {accepted} accepted");
    }

    private static string Edit(string before, string after)
    {
        Assert.Contains(before, Plain);
        return Plain.Replace(before, after);
    }

    private static ulong FingerprintOf(string source) => new CanonicalCheck(Models.Lower(source).Checks[0]).Fingerprint;

    private static string Summary(Instance instance, string typeName) =>
        typeName.EndsWith("Publisher", StringComparison.Ordinal)
            ? $"{instance.State}; log of {instance.Get("LogLength")}"
            : $"{(typeName.EndsWith("Monitor", StringComparison.Ordinal) ? instance.State + "; " : "")}revealed "
                + $"{instance.IsRevealed}; {string.Join(" | ", instance.Estimate)}";

    private static IEnumerable<string> FixtureLines(Specimen specimen)
    {
        (string, int)[] script =
        [
            ("scan[1]", 1),
            ("stow", 1),
            ("walk", 2),
            ("scan[2]", 2),
            ("stow", 2),
            ("walk", 3),
            ("scan[3]", 3),
            ("stow", 3),
            ("walk", 2),
        ];
        var steps = script.Select(step => (step.Item1, $"Courier = Walking, Courier.aisle = {step.Item2}, Courier.loaded = true"));
        return Drive(specimen, "Sets", specimen.Show(specimen.Check.Plant.InitialStates[0]), steps)
            .Zip(CheckWriter.Roles, (instance, role) =>
                $"{specimen.Check.Declaration.Name}{role}\t{Convert.ToHexString(instance.Save())}\t{Summary(instance, role)}"
            );
    }

    private static Instance[] Drive(Specimen specimen, string form, string initial, IEnumerable<(string Event, string Target)> steps)
    {
        Instance[] all =
        [
            .. CheckWriter.Roles.Select(role => Instance.Start(specimen.Type(form, role), role == "Observer" ? null : initial)),
        ];
        foreach (var (name, target) in steps)
        {
            all[0].Call("Step", all[0].Move(name, target));
            all[2].Call("Observe", all[1].Call("Step", all[1].Move(name, target))!);
        }

        return all;
    }

    private static void Fuzz(int mutantsPerState, Action<Type, Specimen, byte[], Random> test)
    {
        var random = new Random(11);
        foreach (var (specimen, form) in Corpus.Specimens.SelectMany(specimen => Specimen.Forms.Select(form => (specimen, form))))
        {
            var run = RandomChecks.Walk(specimen.Check.Plant, random, 7);
            var all = Drive(
                specimen,
                form,
                specimen.Show(run.Initial),
                run.Steps.Select(step => (specimen.Name(step), specimen.Show(step.Target)))
            );
            for (var i = 0; i < mutantsPerState * all.Length; i++)
            {
                test(specimen.Type(form, CheckWriter.Roles[i % all.Length]), specimen, all[i % all.Length].Save(), random);
            }
        }
    }

    private static byte[] Mutate(byte[] bytes, int from, Random random)
    {
        var at = random.Next(from, bytes.Length);
        return random.Next(7) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], (byte)random.Next(4), .. bytes[at..]],
            3 => [.. bytes[..at], 0xFF, 0xFF, 0xFF, 0xFF, (byte)random.Next(16), .. bytes[(at + 1)..]],
            4 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], (byte)(bytes[at] + random.Next(-2, 3)), .. bytes[(at + 1)..]],
        };
    }

    private static byte[] Seal(byte[] body)
    {
        var checksum = new byte[8];
        BinaryPrimitives.WriteUInt64LittleEndian(
            checksum,
            body.Aggregate(0xCBF29CE484222325, (hash, each) => (hash ^ each) * 0x100000001B3)
        );
        return [.. body, .. checksum];
    }
}

using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A publisher as it was saved. Format 2 goes by names, so that a changed model can take it over. Format 1 goes by the numbers
            // of the monitor's states. No message here names a value or a held event, since those are secret.
            internal sealed class SavedLog
            {
                private const string OfAnother = SavedState.OfAnother + " ";

                private SavedLog(int[] values, bool hasPayloads)
                {
                    Values = values;
                    HasPayloads = hasPayloads;
                }

                internal int[] Values { get; }

                internal bool HasPayloads { get; }

                internal List<LogEntry<byte[]>> Entries { get; } = new List<LogEntry<byte[]>>();

                internal static byte[] Write(Policy policy, Rules rules, bool withPayloads, List<LogEntry<byte[]>> entries)
                {
                    var numbers = new List<int>();
                    AddText(numbers, Hex(policy.ProductFingerprint));
                    numbers.Add(withPayloads ? 1 : 0);
                    int place = numbers.Count;
                    numbers.Add(0);
                    for (int part = 0; part < Parts.Count; part++)
                    {
                        if (policy.IsSaved(part))
                        {
                            numbers[place]++;
                            AddText(numbers, Parts.NameAt(part));
                            AddText(numbers, Parts.Format(part, rules.PartAt(part)));
                        }
                    }

                    numbers.Add(entries.Count);
                    foreach (var entry in entries)
                    {
                        AddText(numbers, NameOf(entry.Event));
                        numbers.Add(entry.IsNew ? 1 : 0);
                        SavedState.AddList(numbers, Array.ConvertAll(entry.Payload, each => (int)each));
                    }

                    return SavedState.Seal(SavedState.ByName, SavedState.Publisher, policy.Fingerprint, numbers);
                }

                internal static SavedLog Restore(Policy policy, byte[] saved) =>
                    Read(policy, saved, new Dictionary<string, string>(), mayDiffer: false);

                internal static SavedLog CarryOver(Policy policy, byte[] saved, IReadOnlyDictionary<string, string> renamed) =>
                    Read(policy, saved, renamed, mayDiffer: true);

                internal SavedLog WithoutPayloads()
                {
                    SavedState.Require(
                        !HasPayloads || Entries.Count == 0, "The saved log has payloads, which only a publisher with payloads keeps.");
                    return this;
                }

                private static SavedLog Read(Policy policy, byte[] saved, IReadOnlyDictionary<string, string> renamed, bool mayDiffer)
                {
                    var numbers = SavedState.Open(saved, SavedState.Publisher, out byte version, out ulong fingerprint);
                    bool hasMonitor = policy.ProductFingerprint != 0;
                    if (version == SavedState.ByNumber)
                    {
                        SavedState.Require(
                            hasMonitor && fingerprint == policy.ProductFingerprint,
                            OfAnother + "Format 1 opens only with the model that saved it, and its "
                                + "monitor: restore it there, and save it again.");
                        return ReadNumbered(policy, numbers);
                    }

                    bool hasSameProduct = NextText(numbers) == Hex(policy.ProductFingerprint) && hasMonitor;
                    SavedState.Require(
                        mayDiffer || hasSameProduct || fingerprint == policy.Fingerprint, OfAnother + "CarryOver takes it all the same.");
                    bool hasPayloads = numbers.Next(2) == 1;
                    var log = new SavedLog(ReadParts(policy, numbers, renamed, mayDiffer), hasPayloads);
                    for (int left = numbers.Next(); left > 0; left--)
                    {
                        bool isKept = TryRename(NextText(numbers), renamed, out string name);
                        bool isNew = numbers.Next(2) == 1;
                        var payload = Array.ConvertAll(numbers.NextList(byte.MaxValue + 1), each => (byte)each);
                        if (isKept)
                        {
                            SavedState.Require(
                                TryParse(name, out var e) && IsEvent(e) && policy.Sight.KindOf(e) != EventKind.Unobservable,
                                "The saved log holds an event that this model lacks, or never publishes. "
                                    + "CarryOver can rename it or drop it.");
                            log.Entries.Add(new LogEntry<byte[]>(e, payload, isNew));
                        }
                    }

                    SavedState.Require(numbers.AtEnd);
                    return log;
                }

                private static int[] ReadParts(Policy policy, Numbers numbers, IReadOnlyDictionary<string, string> renamed, bool mayDiffer)
                {
                    var parts = new Dictionary<string, string>();
                    for (int left = numbers.Next(); left > 0; left--)
                    {
                        bool isKept = TryRename(NextText(numbers), renamed, out string name);
                        TryRename(NextText(numbers), renamed, out string value);
                        if (isKept)
                        {
                            SavedState.Require(!parts.ContainsKey(name), "The saved state has the part '" + name + "' twice.");
                            parts.Add(name, value);
                        }
                    }

                    // Of two checks with one product, one may have a transducer in its policy that the other has only in its secret.
                    bool fits = Parts.TryRead(parts, part => policy.RoleOf(part) != Role.Unused, out int[] values, out string fault);
                    SavedState.Require(fits, fault + " CarryOver can rename a part or a value, and drop a part.");
                    for (int part = 0; part < Parts.Count && !mayDiffer; part++)
                    {
                        SavedState.Require(
                            !policy.IsSaved(part) || parts.ContainsKey(Parts.NameAt(part)), OfAnother + "CarryOver takes it all the same.");
                    }

                    return values;
                }

                private static SavedLog ReadNumbered(Policy policy, Numbers numbers)
                {
                    int node = numbers.Next();
                    var log = new SavedLog(policy.RowOf(node >> 1), hasPayloads: false);
                    foreach (Event e in numbers.NextList(EventCount))
                    {
                        SavedState.Require(policy.KeepsLog && policy.Sight.KindOf(e) != EventKind.Unobservable);
                        log.Entries.Add(
                            new LogEntry<byte[]>(e, Array.Empty<byte>(), isNew: policy.Sight.KindOf(e) == EventKind.Releasable));
                    }

                    bool isHolding = (node & 1) != 0;
                    SavedState.Require(numbers.AtEnd && log.Values.Length > 0 && !(isHolding && log.Values[Parts.Count] != 0));
                    SavedState.Require(!policy.KeepsLog || isHolding == log.Entries.Exists(entry => entry.IsNew));
                    return log;
                }

                private static bool TryRename(string old, IReadOnlyDictionary<string, string> renamed, out string name)
                {
                    name = renamed.ContainsKey(old) ? renamed[old] : old;
                    return name.Length > 0 || old.Length == 0;
                }

                private static void AddText(List<int> numbers, string text) =>
                    SavedState.AddList(numbers, Array.ConvertAll(text.ToCharArray(), each => (int)each));

                private static string NextText(Numbers numbers) =>
                    new string(Array.ConvertAll(numbers.NextList(char.MaxValue + 1), each => (char)each));
            }
        }
    }
}

using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A publisher's state and log.
            internal sealed class Journal<T>
            {
                private readonly Policy policy;
                private readonly Rules rules = new Rules();

                // It holds the events themselves, and not their labels.
                private readonly List<LogEntry<T>> log = new List<LogEntry<T>>();
                private bool isHolding;
                private RefusalReason refusal;

                internal Journal(Policy policy) => this.policy = policy;

                internal State State => rules.State;

                internal int Length => log.Count;

                internal void Start(State initial)
                {
                    var values = Parts.Complete(initial);
                    bool isInitial = true;
                    for (int part = 0; part < Parts.OfPlants; part++)
                    {
                        isInitial &= Parts.MayStartAt(part, values[part]);
                    }

                    isInitial = isInitial && new Rules().Start(values);
                    rules.Load(isInitial ? values : throw new ArgumentException("The state is not initial.", nameof(initial)));
                    log.Clear();
                    isHolding = false;
                }

                internal void Load(SavedLog saved, Func<byte[], T> decode)
                {
                    rules.Load(saved.Values);
                    foreach (var entry in saved.Entries)
                    {
                        // This is the default payload, in a way that neither C# 7.3 nor a nullable context objects to.
                        var payload = saved.HasPayloads ? decode(entry.Payload) : default(LogEntry<T>).Payload;
                        log.Add(new LogEntry<T>(entry.Event, payload, entry.IsNew));
                        isHolding |= entry.IsNew;
                    }
                }

                internal byte[] Save(Func<T, byte[]> encode, bool withPayloads) =>
                    SavedLog.Write(
                        policy,
                        rules,
                        withPayloads,
                        log.ConvertAll(each => new LogEntry<byte[]>(each.Event, encode(each.Payload), each.IsNew)));

                internal LogEntry<T>[] Held()
                {
                    var held = new LogEntry<T>[log.Count];
                    for (int i = 0; i < held.Length; i++)
                    {
                        held[i] = new LogEntry<T>(policy.Sight.LookOf(log[i].Event), log[i].Payload, log[i].IsNew);
                    }

                    return held;
                }

                internal State[] Successors(Event e)
                {
                    var states = new List<State>();
                    for (bool isMore = rules.TryFindMoves(e, policy, Role.ReadByPolicy, out _); isMore; isMore = rules.ChooseNext())
                    {
                        rules.Swap();
                        states.Add(rules.State);
                        rules.Swap();
                    }

                    states = new List<State>(new HashSet<State>(states));
                    states.Sort(Parts.Order);
                    return states.ToArray();
                }

                internal Publication<T> Step(Event e, State? successor, T payload) =>
                    TryStep(e, successor, payload, out Publication<T> publication)
                        ? publication
                        : throw new StepRefusedException(State, e, refusal);

                internal bool TryStep(Event e, State? successor, T payload, out Publication publication)
                {
                    bool isTaken = TryStep(e, successor, payload, out Publication<T> withPayloads);
                    publication = withPayloads.WithoutPayloads();
                    return isTaken;
                }

                internal bool TryStep(Event e, State? successor, T payload, out Publication<T> publication)
                {
                    publication = default(Publication<T>);
                    if (!(Move(e, successor) is bool entersRelease))
                    {
                        return false;
                    }

                    var kind = policy.Sight.KindOf(e);
                    bool keeps = kind != EventKind.Unobservable && (policy.KeepsLog || log.Count > 0);
                    var shown = Disclose(kind, ref isHolding, entersRelease);
                    if (keeps)
                    {
                        log.Add(new LogEntry<T>(e, payload, isNew: shown != Disclosure.Event));
                    }

                    if (shown == Disclosure.Log)
                    {
                        publication = new Publication<T>(Held(), shown);
                        log.Clear();
                    }
                    else if (shown == Disclosure.Event)
                    {
                        publication = new Publication<T>(new[] { new LogEntry<T>(policy.Sight.LookOf(e), payload, isNew: true) }, shown);
                    }

                    return true;
                }

                // Whether the step enters a release state; null if it is refused.
                private bool? Move(Event e, State? successor)
                {
                    if (!rules.TryFindMoves(e, policy, Role.ReadByPolicy, out refusal))
                    {
                        return null;
                    }

                    if (!(successor is State named ? rules.TryChoose(named) : rules.HasOneSuccessor()))
                    {
                        refusal = successor == null ? RefusalReason.SeveralSuccessors : RefusalReason.NotASuccessor;
                        return null;
                    }

                    rules.Swap();
                    bool? releases = rules.Releases(policy);
                    if (releases == null)
                    {
                        rules.Swap();
                        refusal = RefusalReason.Fault;
                    }

                    return releases;
                }
            }
        }
    }
}

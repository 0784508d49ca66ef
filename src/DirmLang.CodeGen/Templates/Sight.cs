using System;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // How the events look to one intruder.
            internal sealed class Sight
            {
                private readonly int[] kinds;

                // By event, what is published of it; empty if that is always the event itself.
                private readonly int[] looks;

                // By what is published, the first event that looks like it, or -1.
                private readonly int[] firstAlike = Array.ConvertAll(EventNames, name => -1);

                internal Sight(int[] kinds, int[] looks)
                {
                    this.kinds = kinds;
                    this.looks = looks;
                    for (int e = EventCount - 1; e >= 0; e--)
                    {
                        firstAlike[(int)LookOf((Event)e)] = e;
                    }
                }

                internal bool HasLabels => looks.Length > 0;

                // Any one of them, or -1.
                internal int UnobservableEvent => Array.IndexOf(kinds, (int)EventKind.Unobservable);

                internal EventKind KindOf(Event e) => (EventKind)kinds[(int)e];

                internal EventKind KindOfEventOrLabel(Event e) =>
                    KindOf(
                        IsEvent(e) ? e
                        : TryExplain(e, out var alike) ? alike
                        : throw new ArgumentException("No event looks like this.", nameof(e)));

                internal Event LookOf(Event e) => HasLabels ? (Event)looks[(int)e] : e;

                internal Event FirstLike(Event e) => HasLabels ? (Event)firstAlike[looks[(int)e]] : e;

                // The first event that looks like what was published, if any does.
                internal bool TryExplain(Event published, out Event e)
                {
                    e = (Event)(unchecked((uint)published) < firstAlike.Length ? firstAlike[(int)published] : -1);
                    return e >= 0;
                }
            }
        }
    }
}

using System;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // What a transducer is to one check, from the least to the most.
            internal enum Role
            {
                Unused,
                ReadBySecret,
                ReadByPolicy,
                Releasing,
            }

            // All that a publisher needs to know of its check.
            internal sealed class Policy
            {
                internal readonly Sight Sight;
                internal readonly ulong Fingerprint;

                // That of the check's monitor, or 0 if it has none.
                internal readonly ulong ProductFingerprint;

                // A policy that can release nothing needs no log.
                internal readonly bool KeepsLog;

                // The values of the parts in a state of the monitor, and then whether it releases; none if there is no such state.
                internal readonly Func<int, int[]> RowOf;

                // Its case in Rules.IsReleaseState.
                internal readonly int Number;

                private readonly int[] roles;

                internal Policy(
                    int number,
                    Sight sight,
                    int[] roles,
                    bool keepsLog,
                    ulong fingerprint,
                    ulong productFingerprint,
                    Func<int, int[]> rowOf)
                {
                    Number = number;
                    Sight = sight;
                    this.roles = roles;
                    KeepsLog = keepsLog;
                    Fingerprint = fingerprint;
                    ProductFingerprint = productFingerprint;
                    RowOf = rowOf;
                }

                // The role of the transducer that has a part. A plant counts as read by the policy.
                internal Role RoleOf(int part) => part < Parts.OfPlants ? Role.ReadByPolicy : (Role)roles[part - Parts.OfPlants];

                internal bool IsSaved(int part) => RoleOf(part) >= Role.ReadByPolicy;
            }
        }
    }
}
